// The words that headers are made of, in English, German, Spanish, French and Portuguese, without their accents.
// A key is the meaning, in one or more English words that stand for themselves too. Plurals, and compounds of words
// that are listed, need no entry. A word that no field asks for still counts: it keeps a header from being guessed at.

export const FILLERS =
  "of the in at on for a an de del la el los las le les du des d l da do dos das em en der fur im am zu au plus mas mais";

export const WORDS: Record<string, string> = {
  // What is planned.
  order: "ord auftrag auftrage orden ordem ordens ordre",
  "sales order": "so pedido commande encomenda bestellung",
  "work order": "wo",
  "production order": "mo fa",
  job: "",
  task: "aufgabe tarea tache tarefa",
  ticket: "traveler traveller",
  sales: "sale venta vente venda",
  purchase: "",
  customer: "cust client kunde cliente",
  no: "nr num number nbr nummer numero n nro id code codigo cod key",
  name: "nombre nom nome bezeichnung",
  reference: "ref referenz referencia",
  description: "desc descr text beschreibung descripcion descricao designation libelle note comment remark bemerkung",
  product: "item article artikel sku produkt producto articulo produit produto artigo",
  part: "teil",
  material: "matiere materia werkstoff",
  batch: "lot los charge lote",
  "batch size": "losgrosse losgroesse",
  parent: "ubergeordnet ubergeordneter kopf padre pai superior",
  top: "",
  route: "routing arbeitsplan ruta gamme roteiro",
  step: "schritt paso etape etapa passo stage fase phase",
  operation: "op oper opr opn vorgang arbeitsgang avo ag operacion operacao operacoes activity",
  sequence: "seq folge reihenfolge secuencia sequencia",
  position: "pos index",
  production:
    "prod manufacturing manufacture mfg produce make produzierend fertigung produktion produccion fabricacion " +
    "fabrication producao fabricacao fabricar producir produzir produire fabriquer",

  // Where, and with what.
  machine: "mach mc equipment asset maschine anlage maquina equipo equipamento",
  work: "arb arbeit trabajo travail trabalho",
  center: "centre ctr cntr centro platz",
  "work center": "wc arbeitsplatz arbpl workstation station poste puesto posto",
  resource: "ressource recurso",
  line: "linie linea ligne linha",
  press: "presse prensa inyectora injetora",
  oven: "furnace kiln ofen horno four forno autoclave mixer reactor extruder printer loom tank lathe mill cnc",
  cell: "",
  group: "grp gruppe grupo groupe pool",
  department: "dept abteilung departamento atelier setor seccion",
  type: "category typ kind tipo art",
  eligible:
    "option allowed approved qualified capable possible permitted compatible suitable zulassig erlaubt geeignet " +
    "moglich permitida apta apto habilitada homologada aprobada aprovada posible autorisee",
  alternative: "alt alternate backup secondary ausweich alternativa",
  assigned: "primary preferred default main",
  tool:
    "tooling mould mold die fixture jig werkzeug vorrichtung molde herramienta troquel moule outil outillage " +
    "ferramenta matriz utillaje",
  crew: "team skill mannschaft kolonne cuadrilla equipe",
  operator:
    "worker people person staff headcount men manning personal bediener mitarbeiter werker operario operador " +
    "persona trabajador operateur personne effectif pessoa",
  setter: "einrichter regleur preparador",
  labor: "labour",
  family: "familie familia famille",
  color: "colour farbe couleur cor",
  recipe: "program programme rezept programm receta recette receita",
  attribute: "characteristic property feature merkmal atributo attribut caracteristica critere",

  // How long.
  time: "zeit tiempo temps tps tempo uhrzeit",
  duration: "dur dauer duracion duree duracao",
  run: "running lauf",
  processing:
    "process proc bearbeitung proceso procesamiento traitement processo processamento operatoire " +
    "ejecucion execution execucao",
  setup: "set rust rusten preparacion preparation preparacao reglage prep makeready",
  changeover: "change umrust umrusten wechsel cambio changement troca",
  cycle: "shot stroke zyklus takt schuss hub ciclo golpe",
  cavity: "cavities cav impression kavitat nest nester fachzahl cavidad cavidade empreinte",
  rate:
    "speed throughput output leistung ausbringung geschwindigkeit velocidad cadencia cadence vitesse debit " +
    "velocidade taxa tasa ritmo",
  "piece hourly": "uph pph",
  efficiency:
    "eff oee utilization utilisation performance effizienz nutzungsgrad leistungsgrad zeitgrad eficiencia rendimiento rendement " +
    "efficacite trs rendimento",
  base: "basis",
  each: "unitario unitaria unitaire",
  unit: "uom um einheit unidad unite unidade",
  wait: "waiting lag warte liege espera attente",
  cure:
    "curing cool cooling dry drying resting proof proofing proving dwell aushart abkuhl trocknung trocken " +
    "curado enfriamiento secado reposo sechage refroidissement repos cura secagem resfriamento",
  move: "transport transit transporte",
  queue: "",
  lead: "durchlauf",
  outside:
    "osp vendor subcontract subcontracting subcontractor subcon outsourced external fremd extern externo externa " +
    "subcontratacion traitance terceirizacao",
  transfer: "weitergabe transferencia transfert",
  send: "",
  ahead: "",
  overlap: "uberlappung solape chevauchement sobreposicao",
  share: "anteil",
  break: "pause lunch pausa descanso",

  // How many.
  ordered: "pedida commandee encomendada bestellt bestell build",
  quantity: "qty quant qte qtd qtde cant menge stuckzahl cantidad quantite quantidade",
  count: "anzahl copies nb",
  piece: "pc pcs ea units stk stck stuck pieza pza pz uds unidades peca unites",
  mass: "kg kgs lb lbs ton tonne gewicht peso poids masse",
  measure: "meter metre metro ft feet litre liter litro gal sheet bottle case box tray pallet rack",
  size: "grosse starke tamano taille tamanho",
  load: "beladung carga",
  capacity: "kapazitat capacidad capacite capacidade",
  unlimited: "infinite unbegrenzt ilimitado ilimitada illimite",
  parallel: "simultaneous concurrent",
  percent: "pct percentage prozent porcentaje pourcentage",
  total: "gesamt totale",
  gross: "brutto bruto brut",
  net: "netto neto",
  scrap: "scrapped rejected waste yield ausschuss merma rebut refugo",
  shipped: "delivered geliefert entregada livree",
  stock: "inventory hand bestand",
  max: "maximum limit maximal maximo maxima longest",
  min: "minimum minimal mindest minimo minima shortest",

  // When.
  date: "dt datum fecha data datetime",
  due: "fallig falligkeit termin vencimiento echeance vencimento prazo plazo delai",
  delivery: "deliver deliv liefer lieferung entrega livraison",
  ship: "shipping shipment dispatch despatch versand envio expedition embarque expedicao",
  promised: "promise commit committed confirmed zugesagt bestatigt prometida compromiso promis",
  required:
    "req reqd need needed requested request wanted want bedarf wunsch requerida requerido solicitada " +
    "necesaria necesario requis requise besoin souhaitee demandee necessidade necessario benotigt",
  deadline: "frist limite",
  release: "released freigabe liberacion liberacao lancement lanzamiento",
  ready: "bereit eta",
  available: "availability avail free verfugbar verfugbarkeit frei disponible disponibilidad disponibilite disponivel",
  earliest: "fruhester fruhest fruheste tot temprana temprano cedo",
  latest: "spatester spatest spateste tard",
  start: "begin beginn anfang inicio debut comienzo",
  end: "finish completion ende fertigstellung fin fim termino final",
  from: "von ab desde depuis",
  to: "until bis nach hasta vers ate para",
  by: "",
  after: "post danach despues apres apos",
  before: "vor antes avant",
  next: "following nachste siguiente suivant proximo",
  predecessor: "pred preceding previous prerequisite vorganger predecesor predecesora predecesseur predecessora",
  successor: "succ nachfolger sucesor sucesora successeur sucessor",
  fixed: "pin pinned locked fix fest fijo fija fixe fixo",
  planned:
    "plan scheduled sched expected estimated estimate est standard std target nominal ideal budget soll vorgabe " +
    "geplant erwartet esperada esperado attendue previsto prevista planificado planificada estimado estimada estandar prevu prevue padrao planejado",
  basic: "eck",
  actual: "real act ist reel reelle booked spent",
  original: "orig old ursprunglich",
  created:
    "creation entry entered modified updated printed exported invoice posting erstellt erfasst anlagedatum " +
    "geandert creacion emision emissao criacao",
  initial: "current aktuell inicial actuel atual",
  overtime: "extra",
  shift: "schicht turno",
  weekday: "wochentag",
  week: "woche semana semaine",
  valid: "effective gultig",

  // What has happened, and what it costs.
  status: "state stat sts zustand estado statut etat situacao situacion",
  done:
    "complete completed finished produced made reported manufactured erledigt fertig gefertigt " +
    "ruckgemeldet ruckgem producida producido fabricada completada terminada terminado hecha realizada produite " +
    "realisee fabriquee termine terminee produzida produzido concluida concluido closed",
  good: "gut buena boa bonne",
  received: "eingang recibido recu recebido",
  system: "sys sistema systeme",
  payment: "paid billing credit zahlung pago paiement pagamento",
  started: "begun begonnen gestartet iniciado iniciada commence demarre",
  canceled: "cancelled storniert cancelado annule",
  progress: "fortschritt avance avancement progresso",
  remaining:
    "remain rem open outstanding balance left pending offen verbleibend restante pendiente restant reste " +
    "pendente saldo",
  "remaining quantity": "restmenge",
  "remaining time": "restzeit restaufwand restdauer restlaufzeit",
  priority: "prio pri urgency importance prioritat dringlichkeit prioridad priorite prioridade",
  rush: "urgent hot expedite eilig eil urgente",
  weight: "wt gewichtung ponderacion ponderation",
  cost: "kosten coste costo cout custo",
  penalty: "strafe penalizacion penalite penalidade multa",
  price: "value amount preis wert precio prix preco valor",
  money: "eur usd gbp chf brl",
  late: "tardy tardiness lateness delay verspatung verzug retraso retard atraso",
  early: "earliness verfruhung adelanto antecipacao",
  holding: "storage lager almacenaje stockage",
  forbidden: "prohibited banned verboten prohibido interdit proibido",
};

export const UNIT_WORDS = {
  second: "sec secs second seconds sek sekunde sekunden seg segundo segundos seconde secondes",
  minute: "min mins minute minutes minuten minuto minutos mn",
  hour: "h hr hrs hour hours stunde stunden hora horas heure heures",
  day: "day days tag tage tagen dia dias jour jours",
};

/** These name a unit only in brackets or beside "per". */
export const SHORT_UNIT_WORDS = { second: "s", minute: "m", hour: "std", day: "d" };

export const PER_WORDS = "/ per pro je por par";
