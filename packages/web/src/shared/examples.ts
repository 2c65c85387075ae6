export interface Example {
  /** A planner's case, or the name of a generator. */
  id: string;
  title: string;
  /** A few words, or the paper. */
  about: string;
  parameters?: Record<string, number>;
}

export const PLANNER_EXAMPLES: Example[] = [
  { id: "paint-line", title: "Paint line", about: "One shift, with colour changes" },
  { id: "presses", title: "Press shop", about: "Three presses, with die changes" },
  { id: "job-shop", title: "Job shop", about: "Routings over five machines" },
  { id: "moulding", title: "Moulding shop", about: "Moulds and a crew of setters" },
  { id: "bakery", title: "Bakery", about: "Ovens with batches, and doughs that cannot wait" },
  { id: "gear-works", title: "Gear works", about: "300 orders over four weeks, on eight machines" },
];

const drawn = (id: string, title: string, about: string, parameters?: Example["parameters"]): Example => ({
  id,
  title,
  about,
  parameters,
});

export const EXAMPLE_GROUPS: Record<string, Example[]> = {
  "From a planner's desk": PLANNER_EXAMPLES,
  "One machine": [
    drawn("rinnooy-kan", "Weighted tardiness", "Rinnooy Kan, Lageweg and Lenstra"),
    drawn("yano-kim", "Earliness and tardiness", "Yano and Kim"),
    drawn("szwarc", "Unrelated weights", "Szwarc and Mukhopadhyay", { jobs: 30 }),
    drawn("chen-chu-proth", "Groups of due dates", "Chen, Chu and Proth"),
    drawn("hoogeveen-van-de-velde", "Inventory cost", "Hoogeveen and van de Velde"),
    drawn("yau-pan-shi", "Release dates", "Yau, Pan and Shi"),
    drawn("almeida-centeno", "No idle time", "Almeida and Centeno"),
    drawn("akjiratikarl", "Setup costs", "Akjiratikarl and Yenradee"),
    drawn("nogueira", "Setup times and releases", "Nogueira et al."),
    drawn("rosa", "Due windows and setups", "Rosa et al."),
  ],
  "A common due date": [
    drawn("hoogeveen-oosterhout", "A tight date", "Hoogeveen et al.", { jobs: 25 }),
    drawn("birgin-ronconi", "With release dates", "Birgin and Ronconi", { jobs: 25 }),
    drawn("pereira-vasquez", "Squared deviation", "Pereira and Vásquez", { jobs: 20 }),
    drawn("rabadi", "With setup times", "Rabadi et al."),
    drawn("lin", "A common window", "Lin et al.", { jobs: 20 }),
    drawn("li-mosheiov-yovel", "A date to quote", "Li, Mosheiov and Yovel", { jobs: 20 }),
  ],
  "Equal jobs and shops": [
    drawn("hassin-shani", "Jobs that may be rejected", "Hassin and Shani", { jobs: 24 }),
    drawn("janiak", "Parallel machines", "Janiak, Janiak and Januszkiewicz", { jobs: 48, machines: 4 }),
    drawn("jing", "Flow shops in two factories", "Jing, Pan, Gao and Wang", { jobs: 12, machines: 3 }),
    drawn("girish", "Just-in-time job shop", "Girish et al."),
  ],
};
