// The words that cells and the names of sheets hold, in lower case and without accents.
import type { TableRole } from "../options.ts";

const anyOf = (words: string): RegExp => new RegExp(`\\b(?:${words.replaceAll(" ", "|").replaceAll("_", " ")})\\b`);

/** The first that fits counts, so that "partially completed" is open. */
export const STATUSES = {
  open: anyOf("part(?:ial|ially|ly)? not nicht teil\\w* truc parcial\\w* partiel\\w* non nao no pcnf to_be"),
  closed: anyOf(
    "completed? done finished closed cancell?ed cancel void(?:ed)? deleted shipped delivered invoiced ended archived to_close " +
      "teco cnf clsd dlv dlfl comp erledigt fertig(?:gemeldet)? abgeschlossen beendet storniert geliefert geloscht tabg ruck " +
      "(?:termin|complet|cerr|cancel|finaliz|anul|entreg|encerr|fech)ad[oa] concluid[oa] hech[oa] entregue " +
      "(?:termin|clotur|annul|sold|livr|ferm|achev)ee? fait",
  ),
  held: anyOf(
    "hold blocked stopped suspended paused quote gesperrt angehalten bloquead[oa] suspendid[oa] suspens[oa] bloquee? suspendue?",
  ),
  planned: anyOf(
    "open new released? rel crtd firm(?:ed)? planned scheduled confirmed approved created draft ready waiting pending queued? " +
      "active started running progress process inprogress wip setup submitted proposed transferred todo to_do late overdue " +
      "unstarted wartend wartet bereit cola fila espera processo commencee? demarree? sin_iniciar " +
      "offen neu frei(?:gegeben)? geplant eroffnet angelegt arbeit bearbeitung begonnen gestartet lauft bestatigt " +
      "(?:liber|planific|planej|program|confirm|inici|lanz)ad[oa] abiert[oa] abert[oa] nuev[oa] nov[oa] pendiente pendente curso " +
      "proceso andamento producao produccion production ouverte? (?:lanc|planifi|confirm)ee? cours attente prete? faire",
  ),
};

/** Of the statuses that are open, these say that work has not begun. "Open" and "Released" leave that unsaid. */
export const NOT_STARTED = anyOf(
  "(?:not|nicht|no|non|nao|pas|sin)_(?:yet_)?(?:started|begun|begonnen|gestartet|iniciad[oa]|iniciar|commencee?|demarree?) " +
    "unstarted queued? waiting ready todo to_do wartend wartet bereit cola fila espera attente prete? faire",
);

/** And these that it has, unless they are among the above. */
export const STARTED = anyOf(
  "started running progress inprogress wip in_(?:process|production|work|setup|arbeit|bearbeitung) " +
    "part(?:ial|ially|ly)?_(?:completed?|done|finished|confirmed) pcnf truc teil(?:ruck|fertig)\\w* begonnen gestartet lauft " +
    "iniciad[oa] e[nm]_(?:curso|proceso|processo|andamento|produccion|producao|production|cours) commencee? demarree?",
);

/** From the most urgent to the least. */
export const PRIORITIES = [
  /^(?:critical|urgent|urgente|rush|hot|emergency|expedite|asap|top|highest|very high|very urgent|dringend|eilig|sehr hoch|kritisch|critic[oa]|critique|muy alta|tres haute)$/,
  /^(?:high|important|hoch|alt[oa]|haute?|elevee?)$/,
  /^(?:medium|med|normal|normale|standard|regular|not urgent|mittel|medi[oa]|moyen|moyenne)$/,
  /^(?:low|niedrig|gering|baj[oa]|bas|basse|faible|baix[oa])$/,
  /^(?:lowest|very low|sehr niedrig|muy baja)$/,
];
export const USUAL_PRIORITY = 2;

export const FORBIDDEN = /^(?:forbidden|never|not allowed|prohibited|banned|verboten|nie|prohibido|interdit|proibido)$/;
export const DAY_OFF = /^(?:[-–—]|off|closed|none|frei|geschlossen|cerrado|libre|ferme|repos|fechado|folga)$/;

export const EXTRA_HOURS = /overtime|extra(hours|shift)|uberstunden|mehrarbeit|horasextra|heuressup/;

/** Routings under such a name list the machines to choose from, not steps. */
export const CHOICES = /(?<!ope)rates$|speeds$|capabilit|eligib|cycletimes$|leistungen$|cadences$/;

/** Matched without spaces. The first that fits counts, so that "Machine shifts" are shifts. */
export const SHEET_NAMES: [TableRole, RegExp][] = [
  ["changeover-costs", /(changeover|setup)costs?|rustkosten/],
  [
    "changeovers",
    /changeover|setup(s|time|matrix|rule)|^setup$|umru?e?st|ru?e?st(zeiten|matrix)|cambios|changements|reglages|trocas/,
  ],
  [
    "holidays",
    /holiday|downtime|maintenance|closures|breaks$|feiertage|wartung|festivos|feriados|feries|mantenimiento|manutencao/,
  ],
  [
    "crews",
    /(crews?|operators|workers|staff|labou?r|teams|personal|personnel|operarios|operateurs|operadores)$|(crew|labou?r)(shift|hours|pool)/,
  ],
  ["tools", /(tools|tooling|mou?lds|^dies|fixtures|werkzeuge|moldes|herramientas|moules|outil(lage)?s|ferramentas)$/],
  [
    "shifts",
    /shift|(work(ing)?|opening|business)(hours|times?)|roster|rota$|schicht|arbeitszeit|turnos|horarios?$|horaires/,
  ],
  ["shifts", EXTRA_HOURS],
  ["links", /(links|dependencies|precedences?|predecessors|abhangigkeiten|dependencias|dependances)$/],
  [
    "routings",
    /routing|routes?$|operations$|arbeits(plane?|gange)$|vorgange|rutas$|operaciones|gammes|roteiros|operacoes/,
  ],
  ["routings", CHOICES],
  ["settings", /settings|parameters$|options$|einstellungen/],
  ["jobs", /(orders?|jobs?|tasks|auftra?e?ge|pedidos|ordenes|commandes|ordres|ordens)(list|book)?$/],
  [
    "machines",
    /machines?$|equipment$|^(lines|presses|ovens|furnaces|linien|lineas|lignes|linhas)$|resources$|workcent(er|re)s$|workstations?$|maschinen|arbeitsplatze|maquinas|recursos|ressources/,
  ],
];

/** By the meaning of a cell that gives the type of a resource. Any other is a machine. */
export const RESOURCE_KINDS = new Map<string, TableRole>([
  ["tool", "tools"],
  ...["crew", "operator", "labor", "setter", "human"].map((word): [string, TableRole] => [word, "crews"]),
]);

/** Sheets under such a name would change the plan, if they could be read. */
export const WEIGHTY_SHEETS = /calendar|kalender|calendrier|capacit|availab|operationmaterial|^bom|billofmat|skill/;

/** A column that is not used and has one of these words in its header may belong to the plan, as this field. */
export const SUSPECT_WORDS: [words: string, field: string][] = [
  ["setup changeover", "setup"],
  ["wait cure move queue outside", "minWait"],
  ["overlap transfer", "transferShare"],
  ["cycle each", "pieceTime"],
  ["rate hourly", "rate"],
  ["efficiency", "efficiency"],
  ["remaining", "quantityLeft"],
  ["done progress", "quantityDone"],
  ["capacity", "batchCapacity"],
  ["quantity scrap", "quantity"],
  ["time duration break", "duration"],
  ["tool form", "tool"],
  ["crew operator setter", "crewSize"],
  ["machine center resource press", "machine"],
  ["predecessor successor", "after"],
  ["parent", "parent"],
  ["status", "status"],
  ["priority rush", "priority"],
  ["penalty", "tardyWeight"],
  ["due deadline", "due"],
  ["release earliest", "release"],
];

/** A header with one of these words, or pairs of words, tells of the past, of money or of nothing that a plan depends on. */
export const HARMLESS_WORDS =
  "description created received price cost money payment original stock late early customer+status done+good";

/** The codes that some systems have for the unit of a standard time. */
export const UNIT_CODES = new Map([
  ["PH", "pcs/h"],
  ["PM", "pcs/min"],
  ["HP", "h/pc"],
  ["MP", "min/pc"],
]);
