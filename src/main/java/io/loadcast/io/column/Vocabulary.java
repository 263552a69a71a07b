package io.loadcast.io.column;

import io.loadcast.core.Internal;
import io.loadcast.io.cell.Cells;
import io.loadcast.series.Driver;
import java.util.regex.Pattern;

/** What a column's name says that it holds, in the languages of the larger grids. */
@Internal
public final class Vocabulary {
  private static final Terms LOAD =
      new Terms(
          "loads? demand demanda demande domanda consumption consumo consommation conso usage use last"
              + " netzlast gesamtlast lastgang carga carico charge verbruik belasting forbruk forbrug"
              + " afname bezug netzbezug soutirage prelevement forbrukning kulutus tuketim zapotrzebowanie spotreba zatizeni offtake y بار",
          "demand consum verbrauch totalload 負載 負荷 负荷 负载 需要 需量 用電 用电 消費 消费 使用量 実績 수요 부하"
              + " 사용량 مصرف تقاضا нагруз потреблен");

  private static final Terms ENERGY =
      new Terms(
          "[kmgt]wh? power energy electricity import imported delivered energie energia leistung"
              + " puissance potencia",
          "電力 电力 電量 电量 功率 전력 توان мощност");

  private static final Terms VALUE =
      new Terms(
          "values? volume mængde valor valeur valore wert readings? quantity actual total sum system",
          "合計 合计");

  private static final Terms ACTUAL =
      new Terms("actual metered real observed realised realized ist", "実績 實際 实际");

  /** A part or an extreme of the load, or a load with something added. */
  private static final Terms PARTIAL =
      new Terms(
          "net residual incl inkl including excl excluding without corrected adjusted lag lagged previous peak max min",
          "");

  private static final Terms FORECAST =
      new Terms(
          "fcst fc fcast pred predicted prediction ahead da df dam scheduled planned plan programada"
              + " expected projected projection estimate estimated prevista previsto mtlf stlf yhat tahmin",
          "forecast prognos prognoz previsi previsao pronostic vorhersage 予測 予想 預測 预测 預估 예측 прогноз بینی");

  /** Quantities that come in the units of load, or are named after it. */
  private static final Terms OTHER =
      new Terms(
          "prices? cost costs lmp rrp eur usd gbp factor reactive [km]?varh? generation generated gen"
              + " production export exported solar pv wind capacity reserve flow percent pct id type status"
              + " quality flag gas water co latitude longitude",
          "preis erzeugung 率 価格 价格 供給 發電 发电 発電");

  private static final Terms TEMPERATURE =
      new Terms(
          "temp temps tmp tair tavg tmean tmax tmin tmed dry.bulb t.2.m oat deg.?[cf] دما دمای",
          "temperat drybulb 温度 溫度 気温 氣溫 气温 기온 온도 температур sıcaklık lampotila teplota");

  private static final Terms WEATHER =
      new Terms(
          "rh rel.hum wind.spd dew wet.bulb wind.?speed wind.?chill wspd clouds? cloudiness rain rainfall snow snowfall prcp"
              + " ghi dni sunshine hdd cdd degree.days? heat.index humedad umidade nebulosite",
          "humid dewpoint wetbulb precip irradia radiation cloudcover feucht strahlung niederschlag"
              + " windgeschw 湿度 濕度 风速 風速 降雨 降水 日射 日照 습도 풍속 رطوبت влажност");

  private static final Terms HOLIDAY =
      new Terms(
          "hol feries? festivo feriado festivita feestdag tatil",
          "holiday feiertag 假日 祝日 休日 휴일 تعطیل праздни");

  private static final Terms SERIES =
      new Terms(
          "series zones? regions? area feeder meter substation station site node bus customer client"
              + " household building country entity location unique.id item.id mpan nmi cups subsystem",
          "regionid meterid 地區 地区 區域 区域 エリア 饋線");

  /** 1.8.x and 2.8.x are the OBIS codes of a meter's registers of import and export. */
  private static final Terms IMPORT =
      new Terms(
          "import imported offtake delivered consumption consumed consumo consommation usage afname levering verbruik forbruk forbrug forbrukning soutirage prelevement from.grid 1.8.\\d",
          "bezug verbrauch");

  private static final Terms EXPORT =
      new Terms(
          "export exported injection injected injectie received returned return feed.?in to.grid teruglevering vertido excedentes? 2.8.\\d",
          "einspeis");
  private static final Terms GENERATION =
      new Terms(
          "generation generated production produced produktion produksjon productie", "erzeugung");
  private static final Terms REACTIVE =
      new Terms("reactive [km]?varh? capacitive inductive capacitief inductief", "blind");
  private static final Terms REGISTER =
      new Terms(
          "register cumulative cumul accumulated odometer counter index readings? today lifetime to.date stand [12].8.\\d",
          "zahlerstand zaehlerstand meterstand 累計 累计 積算 指示数 表底");
  private static final Terms POWER =
      new Terms("[kmg]?w [km]?va power leistung puissance potencia", "");
  private static final Terms WATT_HOURS = new Terms("[kmgt]?wh", "");
  private static final Pattern TARIFF =
      Pattern.compile(
          "(?<!\\S)((t|p|f|tariff?|tarief|rate|register) \\d+|(?<=[12] 8 )[1-9]|ht|nt|hp|hc|day|night|dag|nacht|tag|jour|nuit|(off |on |mid |off)?peak|shoulder|low|high|normaa?l|dal|piek|laag|hoog|pleines|creuses|general|controlled load( \\d)?)(?!\\S)");

  /** Which way the energy that a meter counts is going. */
  public enum Flow {
    /** From the grid. */
    IMPORT,
    /** To the grid. */
    EXPORT,
    /** Generation, which a meter's file counts as export. */
    GENERATION,
    /** No energy at all. */
    REACTIVE,
    /** The name does not say. */
    UNKNOWN;

    public boolean isOutward() {
      return this == EXPORT || this == GENERATION;
    }
  }

  /** Whole words, which may be patterns, and stems that count wherever they stand. */
  private static final class Terms {
    private final Pattern pattern;

    Terms(String words, String stems) {
      String whole = "(?<!\\S)(?:" + words.replace(' ', '|') + ")(?!\\S)";
      pattern = Pattern.compile(stems.isEmpty() ? whole : whole + "|" + stems.replace(' ', '|'));
    }

    boolean in(String words) {
      return pattern.matcher(words).find();
    }
  }

  private final String words;

  public Vocabulary(String name) {
    words = Cells.words(name.replace("°", " deg "));
  }

  /** How surely the name is that of the load; 0 if nothing says so. */
  public int loadRank() {
    if (words.equals("load")) {
      return 100;
    }
    if (isOtherThanLoad()) {
      return 0;
    }
    int rank =
        LOAD.in(words)
            ? 30
            : ENERGY.in(words) || flow() == Flow.IMPORT ? 20 : VALUE.in(words) ? 10 : 0;
    return rank == 0
        ? 0
        : rank
            + (ACTUAL.in(words) ? 2 : 0)
            + (VALUE.in(words) ? 1 : 0)
            - (PARTIAL.in(words) || flow() == Flow.EXPORT ? 4 : 0)
            - (flow() == Flow.IMPORT && hasTariff() ? 1 : 0);
  }

  /** Whether the name is that of load or energy, and not merely of a value. */
  public boolean namesLoad() {
    return loadRank() > 15;
  }

  public Flow flow() {
    if (REACTIVE.in(words)) {
      return Flow.REACTIVE;
    }
    if (isForecast()
        || words.matches(
            "(.* )?(prices?|costs?|eur|usd|gbp|gas|water|net|status|quality|flag)( .*)?")) {
      return Flow.UNKNOWN;
    }
    return EXPORT.in(words)
        ? Flow.EXPORT
        : GENERATION.in(words) ? Flow.GENERATION : IMPORT.in(words) ? Flow.IMPORT : Flow.UNKNOWN;
  }

  /** Whether it names one tariff or time of use, as in "import T1" or "offtake night". */
  public boolean hasTariff() {
    return TARIFF.matcher(words).find();
  }

  /** What the names of all tariffs of one quantity have in common. */
  public String withoutTariff() {
    return TARIFF.matcher(words).replaceAll("").replaceAll(" +", " ").strip();
  }

  /** Whether it says that the values are a running total. */
  public boolean namesRegister() {
    return REGISTER.in(words);
  }

  public boolean namesWattHours() {
    return WATT_HOURS.in(words);
  }

  /** Whether the values are power, which has no running total and is not summed over tariffs. */
  public boolean namesPower() {
    return POWER.in(words) && !namesWattHours();
  }

  /** Whether it is called load or demand, as a running total seldom is. */
  public boolean isCalledLoad() {
    return words.matches("(.* )?(loads?|demand)( .*)?");
  }

  /** Whether it is someone's forecast. One of the weather is a driver like any other. */
  public boolean isForecast() {
    return FORECAST.in(words) && !ACTUAL.in(words) && kind() == Driver.Kind.OTHER;
  }

  /** Whether the name rules out the load. */
  public boolean isOtherThanLoad() {
    return isForecast() || kind() != Driver.Kind.OTHER || (OTHER.in(words) && !isQualifiedLoad());
  }

  /** As in "load excl. solar". */
  private boolean isQualifiedLoad() {
    return LOAD.in(words) && words.matches(".* (incl|inkl|excl|without|net of).*");
  }

  /** The kind of driver. Load that is corrected for temperature is load, and would leak. */
  public Driver.Kind kind() {
    if (LOAD.in(words) || ENERGY.in(words)) {
      return Driver.Kind.OTHER;
    }
    if (HOLIDAY.in(words)) {
      return Driver.Kind.HOLIDAY;
    }
    if (WEATHER.in(words)) {
      return Driver.Kind.WEATHER;
    }
    return TEMPERATURE.in(words) ? Driver.Kind.TEMPERATURE : Driver.Kind.OTHER;
  }

  /** Whether it is weather that is no driver unless asked for, or a station's place. */
  public boolean namesMinorWeather() {
    return words.matches(
        "(.* )?(pressure|pres|hpa|direction|dir|wdir|visibility|gusts?|uv|lat|latitude|lon|longitude|elevation)( .*)?");
  }

  /** Whether such a column says which series a row belongs to. */
  public boolean namesSeries() {
    return SERIES.in(words)
        && !words.matches(".*(time|read|status|type|flag|value|weather).*")
        && loadRank() < 20;
  }

  /** Whether such a column holds labels, even if they are numbers. */
  public boolean isLabel() {
    return words.matches("(.* )?(id|no|nr|number|code|index|row|unnamed.*)")
        || (namesSeries() && !words.matches(".* .*"));
  }
}
