//! The tuning of the engine and of the linear search: the numbers that trade time against quality. Changing one
//! changes results, so run the benchmarks and record the pins anew. The presets are in `solver/search_options.rs`.

// The generation loop

/// The local search after the run takes this many designs.
pub const POLISHED_DESIGNS: usize = 4;
/// It tries this many times harder than the local search inside the loop.
pub const POLISH_EFFORT: usize = 4;
/// Of a limit on time or evaluations, this share is kept back for the local search after the run.
pub const POLISH_SHARE: f64 = 0.1;
/// From this generation on, the survivors of a line-haul search should differ in a share of their hubs.
pub const FIRST_SPACED_GENERATION: u64 = 6;
/// That share.
pub const SPACING_SHARE: f64 = 0.3;
/// Designs that differ in so many sites are apart, however many hubs they have.
pub const MOST_SPACING_SITES: f64 = 6.0;
/// Towards a restart, a generation of the line-haul search counts as so many. It does far more work.
pub const LINEHAUL_GENERATION_WEIGHT: u64 = 3;

/// After a run, a line-haul problem with no more nodes and allocations than this has them all priced. The second
/// covers any problem of seven nodes.
pub const MOST_NODES_ENUMERATED: usize = 12;
pub const MOST_ALLOCATIONS_ENUMERATED: usize = 6400;
/// The best so many get their direct flows and relays by annealing of this length, and then the best so many the local
/// search after the run.
pub const ENUMERATED_DESIGNS_ROUTED: usize = 48;
pub const ENUMERATION_SWEEPS: f64 = 60.0;
pub const ENUMERATED_DESIGNS_POLISHED: usize = 4;
/// Between the two, the best is rerouted by so many moves, the second by half as many, and so on.
pub const REROUTING_MOVES: u64 = 600_000;

// Islands

/// A run has this many unless it is told otherwise, or is too short to gain by them.
pub const ISLANDS: u64 = 2;
/// Smaller problems are solved within about a second on one core.
pub const FEWEST_NODES_FOR_ISLANDS: usize = 500;
pub const FEWEST_LINEHAUL_NODES_FOR_ISLANDS: usize = 60;
/// Each island must get so much of a limit on work.
pub const FEWEST_ISLAND_GENERATIONS: u64 = 4;
pub const FEWEST_ISLAND_EVALUATIONS: f64 = 20_000.0;
/// Under a time limit there is one for each thread, up to this many. Each takes memory.
pub const MOST_ISLANDS_FOR_THREADS: usize = 16;
/// The work of an island from one exchange to the next, or under a time limit its time.
pub const ROUND_STEPS: u32 = 64;
pub const ROUND_SECONDS: f64 = 0.1;

// The default stop

/// With no criterion given, a run ends after this many generations without a better design.
pub const DEFAULT_STALL: u64 = 50;
/// Above this many nodes generations are long, so the stall shrinks in proportion, down to a fifth.
pub const MOST_NODES_FOR_FULL_STALL: u64 = 1000;
/// The same two for the line-haul search, which does far more in a generation.
pub const LINEHAUL_STALL: u64 = 20;
pub const MOST_LINEHAUL_NODES_FOR_FULL_STALL: u64 = 50;
/// Where a network is large enough for islands and each design is given its runs, a generation is dearer still.
pub const STALL_SHARE_WITH_RUNS: f64 = 0.8;
/// A small rugged problem on which the search has gained late may hold more such gains, and its generations are short.
pub const LONG_STALL: u64 = 150;
pub const MOST_NODES_FOR_LONG_STALL: usize = 60;

// Construction, mutation and repair

/// The radius shrinks by this factor whenever all nodes are covered and more hubs are wanted.
pub const RADIUS_SHRINKAGE: f32 = 0.7;
/// Every site is listed while the table stays within this many entries (16 MB).
pub const MOST_SHORTLIST_ENTRIES: usize = 1 << 22;
pub const FEWEST_SHORTLIST_SITES: usize = 512;
/// After each change, a mutation makes another with this chance.
pub const FURTHER_MUTATION_CHANCE: f64 = 0.25;
/// How often hubs are exchanged before a design that has all the hubs it may have is left infeasible.
pub const REPAIR_EXCHANGES: usize = 3;
/// How many sites may be put in at the expense of others before the repair gives up.
pub const MOST_REPAIR_EVICTIONS: usize = 12;

// The descent

/// The charge for overload rises by these factors until the design is feasible. It starts low enough for nodes to cross
/// a full hub, and ends above any saving.
pub const OVERLOAD_PENALTY_FACTORS: [f64; 4] = [1.0, 4.0, 32.0, 1e7];
/// A trial that is further behind than this share is not worth a look at trades.
pub const MOST_GAINED_BY_TRADES: f64 = 0.01;
/// A hub looks at this many of its nearest nodes for a better place. The screen covers the others.
pub const RELOCATION_SITES: usize = 8;
/// With more hubs than this, the screen gives all one mix of destinations.
pub const MOST_HUBS_WITH_OWN_MIX: usize = 48;
/// Nodes leave their hub in groups, so only about this share of a node's flow within its hub is cut by its leaving.
pub const INNER_FLOW_CUT: f32 = 0.5;
/// A shake moves the best of up to this many random nodes.
pub const MOST_SHAKE_DRAWS: usize = 16;
/// A design within this share of the best is always shaken; one twice as far behind, half of the time. Where
/// allocations are rugged, a shake may gain much more.
pub const SMOOTH_SHAKE_MARGIN: f64 = 0.0002;
pub const RUGGED_SHAKE_MARGIN: f64 = 0.03;
/// After this many descents without a better design, what the search passes over may be what it lacks.
pub const DESCENTS_BEFORE_THOROUGH: usize = 40;
/// From then on, up to half of the descents are thorough, and fewer above this many nodes, where they take long.
pub const MOST_NODES_FOR_HALF_THOROUGH: f64 = 60.0;
/// Under multiple allocation, the chance that a descent goes on from where an earlier one ended.
pub const REPEAT_DESCENT_CHANCE: f64 = 0.15;

// Covering

/// The search ends after this many swaps without a better cover, for each trial of its effort and each hub.
pub const COVER_SWAPS_WITHOUT_GAIN: usize = 2;
/// Where sites differ in price, one swap in so many opens any site that covers the node. Values then never tie, and a
/// dear site that the best cover needs may never be the strongest.
pub const COVER_SWAPS_PER_RANDOM_SITE: usize = 4;

// Designs with many hubs

/// From this many hubs on, the moves around each node come before any that are screened over the whole design.
pub const MANY_HUBS: usize = 128;
/// How many of its nearest nodes are a node's neighbours.
pub const NEAREST_NODES: usize = 16;
/// A node is priced at this many of the hubs around it.
pub const NEAREST_HUBS_PRICED: usize = 3;

// Packing many hubs that are nearly full

/// A design is packed from this many hubs on. Trunks are only estimated there, which takes more hubs to be close.
pub const FEWEST_PACKED_HUBS: usize = 6;
pub const FEWEST_PACKED_HUBS_WITH_TRUNKS: usize = 16;
/// Its flow must fill this share of their capacity.
pub const LEAST_PACKED_FILL: f64 = 0.7;
/// The chance that such a design is packed before its descent, and that it then keeps its hubs.
pub const PACKING_CHANCE: f64 = 0.8;
pub const KEEP_HUBS_CHANCE: f64 = 0.25;
/// The rounds that find a run's first prices, and the first and last step, as shares of a typical cost.
pub const FIRST_PRICE_ROUNDS: usize = 300;
pub const FIRST_PRICE_STEPS: [f64; 2] = [0.3, 0.01];
/// After so many rounds at this step, this share of the chosen sites that are still free is fixed.
pub const PRICE_ROUNDS_PER_FIXING: usize = 10;
pub const FINE_PRICE_STEP: f64 = 0.015;
pub const FIXED_SITES_SHARE: f64 = 0.25;
/// A choice keeps to this many of the most promising sites for each hub, and a round exchanges at most so many.
pub const PACKING_SITES_PER_HUB: usize = 3;
pub const MOST_SITE_EXCHANGES: usize = 4;
/// The most that a choice takes off the cost of the hubs that it starts from, and adds to any site's at random, as
/// shares of what one hub's nodes cost.
pub const PACKING_PARENT_BONUS: f64 = 0.3;
pub const PACKING_NOISE: f64 = 0.7;
/// The most capacity that a choice leaves unused on purpose, as a share of all flow.
pub const MOST_SPARE_CAPACITY: f64 = 0.01;
/// The length of the annealing, for each of the `trials`.
pub const PACKING_SWEEPS_PER_TRIAL: usize = 160;
/// Its first temperature is drawn between these shares of what a node's second hub costs more: large hubs fill best
/// when cool, and small ones when warm. Its last is this share of the first.
pub const PACKING_TEMPERATURES: [f64; 2] = [0.08, 0.6];
pub const PACKING_COOLING: f64 = 0.3;
/// A node is tried at so many hubs, and against so many of a hub's nodes.
pub const PACKING_NEAREST_HUBS: usize = 12;
pub const MOST_SWAP_PARTNERS: usize = 12;
/// After each sweep, a hub's penalty is multiplied by the first if it is overloaded, and otherwise by the second.
pub const PENALTY_RISE: f64 = 1.02;
pub const PENALTY_FALL: f64 = 0.998;
