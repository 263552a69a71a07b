package io.loadcast.spark;

import io.loadcast.core.InputException;
import org.apache.spark.SparkBuildInfo;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** Starts Spark for the command line. Whatever the user has set is left as it is. */
final class Sessions {
  private static final int NEWEST_JAVA = 22;
  private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

  private Sessions() {}

  static SparkSession start(String master) {
    if (SparkBuildInfo.spark_version().startsWith("3.")
        && Runtime.version().feature() > NEWEST_JAVA) {
      throw new InputException(
          "--spark: Spark 3.5 cannot run on Java "
              + Runtime.version().feature()
              + ". Set JAVA_HOME to Java 17.");
    }
    return SparkSession.builder().config(configured(new SparkConf(), master)).getOrCreate();
  }

  static SparkConf configured(SparkConf conf, String master) {
    boolean submitted = Boolean.getBoolean("SPARK_SUBMIT");
    String address = master.isEmpty() ? conf.get("spark.master", "") : master;
    if (!address.matches("local(\\[([1-9]\\d*|\\*)(, *\\d+)?])?|(spark|k8s)://.+|yarn")) {
      throw new InputException(
          "--spark "
              + address
              + ": this is not a master. Give local[N], local[*], spark://HOST:7077, yarn or k8s://URL.");
    }
    conf.setMaster(address).setIfMissing("spark.app.name", "Loadcast");
    if (!submitted) {
      conf.setIfMissing("spark.ui.enabled", "false");
    }
    if (address.startsWith("local")) {
      return conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    if (!submitted && !conf.contains("spark.jars")) {
      throw new InputException(
          "--spark "
              + address
              + ": the executors need Loadcast's jar. Make it with \"mvn -Pspark package\", and pass it to spark-submit, or in LOADCAST_OPTS=-Dspark.jars=JAR.");
    }
    String cores = conf.get("spark.task.cpus", "1");
    String options = "spark.executor.extraJavaOptions";
    return conf.setIfMissing("spark.executorEnv.OMP_NUM_THREADS", cores)
        .setIfMissing("spark.executorEnv.OPENBLAS_NUM_THREADS", cores)
        .set(options, (VECTOR_API + " " + conf.get(options, "")).strip());
  }
}
