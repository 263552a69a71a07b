# shellcheck shell=sh disable=SC2154
# What the launchers of the checkout and of the package share. Each sets $libexec to this folder.

fail() {
  printf 'loadcast: %s\n' "$1" >&2
  exit 2
}

system=$(uname)
case $system in
  CYGWIN* | MINGW* | MSYS*)
    separator=';'
    native_path() { cygpath -m "$1"; }
    ;;
  *)
    # shellcheck disable=SC2034
    separator=:
    native_path() { printf '%s\n' "$1"; }
    ;;
esac

# In the C locale, which cron and containers have, Java garbles arguments that are not ASCII.
if [ "$system" = Linux ]; then
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) export LC_ALL=C.UTF-8 ;;
  esac
fi

# Sets $java.
find_java() {
  if [ -z "${JAVA_HOME:-}" ]; then
    java=$(command -v java) ||
      fail "Java was not found. Install Java 17 or later, or set JAVA_HOME to its folder."
    # That of macOS is a stub, which stays the same when the Java behind it changes.
    if [ "$system$java" = Darwin/usr/bin/java ]; then
      java=$(/usr/libexec/java_home 2>/dev/null)/bin/java ||
        fail "Java was not found. Install Java 17 or later, or set JAVA_HOME to its folder."
    fi
  else
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Correct it, or unset it."
  fi
}

require_java_17() {
  said=$("$java" -version 2>&1) || fail "$java does not start: $said"
  version=$(printf '%s\n' "$said" | sed -n 's/^.* version "\(1\.\)\{0,1\}\([0-9][0-9]*\).*/\2/p')
  [ "${version:-17}" -ge 17 ] ||
    fail "$java is Java $version. Install Java 17 or later, or set JAVA_HOME to its folder."
}

# Whether --spark is among the arguments, or in an @file that they name.
wants_spark() {
  for argument; do
    case $argument in
      --spark | --spark=*) return 0 ;;
      @*) ! grep -Eqs '^([^#]*[[:space:]])?--spark([=[:space:]]|$)' "./${argument#@}" "${argument#@}" || return 0 ;;
    esac
  done
  return 1
}

# prepare CLASSPATH STEM: checks Java, and keeps the classes of a usual run, ready parsed, in
# STEM.jsa. It is done once, and Loadcast runs without it, only slower to start.
prepare() {
  [ ! -f "$2.ready" ] || return 0
  require_java_17
  cache=$(dirname "$2")
  if [ "${LOADCAST_CDS:-1}" = 0 ] || ! mkdir -p "$cache" 2>/dev/null || [ ! -w "$cache" ]; then
    return 0
  fi
  [ ! -t 2 ] || echo "Preparing a fast start, once..." >&2
  find "$cache" -maxdepth 1 \( -name '*.jsa*' -o -name '*.ready' \) -mtime +30 -exec rm -f {} +
  draft=$2.jsa.$$
  options=@$(native_path "$libexec/jvm.options")
  {
    "$java" "$options" -XX:DumpLoadedClassList="$(native_path "$draft.list")" \
      -cp "$1" io.loadcast.cli.Rehearsal
    "$java" "$options" -XX:+UseParallelGC -Xshare:dump --add-modules=jdk.incubator.vector \
      -XX:SharedClassListFile="$(native_path "$draft.list")" \
      -XX:SharedArchiveFile="$(native_path "$draft")" -cp "$1" &&
      mv -f "$draft" "$2.jsa"
    rm -f "$draft" "$draft.list"
    touch "$2.ready"
  } </dev/null >/dev/null 2>&1 || true
}

# launch CLASSPATH STEM ARGUMENT...: becomes Java, so that signals and the exit status are its own.
launch() {
  classpath=$1
  stem=$2
  shift 2
  prepare "$classpath" "$stem"
  spark=''
  ! wants_spark "$@" || spark=yes

  # The options are put in front, so the last here is the first that Java sees.
  set -f
  # shellcheck disable=SC2086
  set -- ${LOADCAST_OPTS:-} -cp "$classpath" io.loadcast.cli.Start "$@"
  [ -z "$spark" ] || set -- "@$(native_path "$libexec/spark.options")" "$@"
  if [ "${LOADCAST_CDS:-1}" != 0 ] && [ -f "$stem.jsa" ]; then
    set -- -XX:SharedArchiveFile="$(native_path "$stem.jsa")" "$@"
  fi
  # Pauses do not matter here, and throughput does. Java refuses to be given two collectors.
  case "${LOADCAST_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC*) ;;
    *) set -- -XX:+UseParallelGC "$@" ;;
  esac
  # Java cannot tell one stream's terminal from another's, nor its width.
  terminals=''
  [ ! -t 1 ] || terminals=out
  [ ! -t 2 ] || terminals=${terminals:+$terminals,}err
  if [ -n "$terminals" ] && size=$(stty size 2>/dev/null </dev/tty) && [ "${size#* }" != 0 ]; then
    set -- -Dloadcast.columns="${size#* }" "$@"
  fi
  exec "$java" "@$(native_path "$libexec/jvm.options")" -Dloadcast.terminal="$terminals" "$@"
}
