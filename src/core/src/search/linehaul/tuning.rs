//! Every figure by which the line-haul search is tuned, under the name of the module that uses it. None of them
//! affects what a design costs. Sizes of caches and tables stand with those.

/// Which designs earn how much work.
pub mod improve {
    /// Later passes of a descent gain little, and annealing gains it too.
    pub const MOST_PASSES: usize = 4;
    /// The share of the trials of one kind that are left to settle.
    pub const SETTLED_TRIALS: f64 = 0.4;
    /// A pass of a descent is hoped to gain at most this share of what the one before gained.
    pub const HOPED_GAIN: f64 = 0.5;
    /// Every second search makes its descent and its trials on a smoothed score, by which a hub is not judged on the luck of
    /// its part-loads. The others find the designs that live by that luck.
    pub const SMOOTHED_TRUNKS: f64 = 0.8;
    /// The rounds of annealing, and how many times as long each is as the one before.
    pub const MOST_ROUNDS: usize = 6;
    pub const GROWTH: f64 = 3.0;
    /// The length of the first round, for each of the `shakes`.
    pub const SWEEPS_PER_SHAKE: f64 = 0.25;
    /// Longer rounds gain less than other designs would in that time. Few nodes need fewer still.
    pub const MOST_SWEEPS_PER_NODE: f64 = 25.0;
    pub const MOST_SWEEPS: f64 = 2000.0;
    /// The shares of the designs that get the first round, and that go on from one round to the next.
    pub const ANNEALED: f64 = 0.4;
    pub const PROMOTED: f64 = 0.2;
    /// After so many searches the rounds grow in proportion, up to this factor.
    pub const SEARCHES_WITH_SHORT_ROUNDS: f64 = 150.0;
    pub const MOST_LENGTHENING: f64 = 6.0;
}

/// The schedule of temperatures and of smoothing.
pub mod anneal {
    /// The first temperature as a share of a typical step, and the last as a share of the first.
    pub const HEAT: f64 = 0.26;
    pub const COOLING: f64 = 0.09;
    /// A smoothed score has lower steps to climb, and takes this share of the heat.
    pub const SMOOTHED_HEAT: f64 = 0.58;
    /// Each round starts cooler than the one before, so as to keep more of what that found.
    pub const ROUND_COOLING: f64 = 0.88;
    /// The share of the work, at the end, that goes by the true cost.
    pub const UNSMOOTHED: f64 = 0.1;
    /// The first [`Smoothing::ramp`].
    pub const RAMP: f64 = 0.25;
    /// The temperature falls after each piece of work, and at least so many times.
    pub const FEWEST_PIECES: usize = 10;
    pub const MOST_MOVES_IN_A_PIECE: usize = 4000;
    /// The moves are listed anew after so many for each node.
    pub const MOVES_PER_LISTING: usize = 20;
}

/// Which moves annealing draws.
pub mod neighbourhood {
    /// A move is listed if it seems to lose less than the slack and so many temperatures.
    pub const WARMTH: f64 = 3.0;
    /// How often a relocation, a trunk's relays and a direct link are drawn, against a node's shift.
    pub const RELOCATION_WEIGHT: f64 = 0.3;
    pub const RELAY_WEIGHT: f64 = 1.0;
    pub const DIRECT_WEIGHT: f64 = 1.4;
    /// The shares of the temperature for relays and direct links. They are so many that at full heat they would flood the
    /// design.
    pub const RELAY_HEAT: f64 = 0.45;
    pub const DIRECT_HEAT: f64 = 0.5;
    /// The share of shifts that come with a second.
    pub const TRADES: f64 = 0.18;
    /// The shares of the moves of direct links that change one in use, and that let one in use give way to a lane.
    pub const DIRECT_CHANGES: f64 = 0.3;
    pub const DIRECT_EXCHANGES: f64 = 0.3;
}

/// The passes that take every gain.
pub mod descent {
    pub const MOST_SETTLING_PASSES: usize = 6;
    /// A descent looks at so many of the best lanes for each node, and leaves the others to annealing.
    pub const DESCENT_LANES_PER_NODE: usize = 2;
    /// A move may seem to lose so many steps of a trunk's staircase, and still pay.
    pub const SLACK_STEPS: f64 = 1.2;
    /// A step between hub sizes counts for this share of its height, as few moves reach one.
    pub const SIZE_STEP_SHARE: f64 = 0.3;
    /// Up to this many nodes a descent, and not only the greedy pass, looks at all pairs to meet a constraint.
    pub const MOST_NODES_RESCUED: usize = 100;
    /// It does so only for a design that is this near to feasibility. Light direct links are a dear way to mend more.
    pub const MOST_VIOLATION_RESCUED: f64 = 0.01;
    /// Under a timetable, a design with more pairs in trouble needs other hubs, and not a run for each of them.
    pub const MOST_PAIRS_RESCUED: usize = 10_000;
    /// This is the limit once other hubs have failed, and for as long as no design without such runs is known.
    pub const MOST_PAIRS_RESCUED_AT_NEED: usize = 100_000;
}

/// The hubs at which a node is tried.
pub mod candidates {
    /// A node is tried at so many hubs besides its own.
    pub const NEAR_HUBS: usize = 4;
}

/// The sites to which a hub may move.
pub mod hub_moves {
    /// A hub is tried at so many of its nearest nodes, and as many of its busiest.
    pub const OF_EACH: usize = 7;
    /// No relocation is likely to bring in more than this share of a hub's late flow.
    pub const LATE_FLOW_SAVED: f64 = 0.25;
}

/// Making a hub fit a smaller size.
pub mod downsize {
    /// A hub gives up at most this share of its throughput.
    pub const MOST_SHED: f64 = 0.3;
}

/// The choice of a third hub.
pub mod relay {
    /// The spare room that a relay takes is worth this share of its cost in full vehicles.
    pub const SPARE_ROOM_VALUE: f64 = 0.05;
    /// Among many hubs, only so many with the shortest way are tried as a relay.
    pub const MOST_THIRD_HUBS: usize = 14;
}

/// The pairs that may get a direct link.
pub mod lanes {
    /// So many pairs for each node are kept, on average.
    pub const LANES_PER_NODE: usize = 30;
}

/// The thorough routing of very small designs.
pub mod rerouting {
    /// So many choices at most are changed at once, whatever that costs.
    pub const MOST_KICKS: usize = 3;
    pub const MOST_PASSES: usize = 8;
    /// The search goes on from a design that is dearer by up to this share.
    pub const ACCEPTED_LOSS: f64 = 0.01;
}

/// Successive halving.
pub mod rivals {
    /// A rank is among so many of the latest.
    pub const LATEST: usize = 24;
}

/// The prices of what is no cost.
pub mod instance {
    /// Breaking a constraint with all of the flow costs this many whole designs.
    pub const PENALTY: f64 = 1e6;
    /// However little flow breaks a constraint, it counts as this share of all.
    pub const LEAST_VIOLATION: f64 = 1e-5;
    /// Under `cover`, a typical hub outweighs a whole design's cost by this factor, so that cost only breaks ties.
    pub const COVER_PRIORITY: f64 = 1e3;
}

/// Feasibility adjustment.
pub mod search {
    /// So many changes of hubs may fail in a row before feasibility adjustment leaves a design infeasible.
    pub const REPAIR_FAILURES: usize = 4;
    pub const MOST_REPAIRS: usize = 16;
    /// Under a timetable, once a design has been feasible, repairs times nodes stay within this. Local search does the rest.
    pub const MOST_REPAIRED_NODES: usize = 1600;
}

/// Giving designs their runs.
pub mod schedule {
    /// The rebuilds of stopovers for each node: after allocation, and after local search.
    pub const ALLOCATION_REBUILDS: f64 = 0.3;
    pub const REBUILDS: f64 = 2.0;
    /// The waits are learnt from so many allocations, and then only from local search.
    pub const FIRST_LESSONS: f64 = 4.0;
    /// The share of the designs whose stopovers are refined.
    pub const REFINED: f64 = 0.1;
    /// A design under way is scheduled, and so shown, once its estimate is below this share of the last one shown.
    pub const NEWS_BELOW: f64 = 0.97;
    /// Of the late flow that spare vehicles save for the share on time, moves may count on this share.
    pub const SPARED_LATENESS: f64 = 0.4;
    /// Stopovers that break the share on time are routed again so often, with late flow dearer each time.
    pub const MOST_REROUTINGS: usize = 2;
    /// The factors on that price for later designs, after one that broke the share and after one that kept it.
    pub const LATE_PRICE_RISE: f64 = 1.3;
    pub const LATE_PRICE_FALL: f64 = 0.97;
    /// That price at first and at least, as shares of what a unit of flow costs.
    pub const FIRST_LATE_PRICE: f64 = 0.5;
    pub const LEAST_LATE_PRICE: f64 = 0.15;
}

/// The estimate of waiting. Its hours are shares of the promise.
pub mod waits {
    pub const FIRST_WAIT: f64 = 0.02;
    pub const FIRST_RELAY_WAIT: f64 = 0.08;
    /// A wait that must rise starts from here.
    pub const LEAST_WAIT: f64 = 0.002;
    /// One design lowers or raises a wait at most by these factors, to the power of a gain that falls to the last figure.
    pub const MOST_FACTORS: [f64; 2] = [0.5, 4.0];
    pub const LEAST_GAIN: f64 = 0.1;
}

/// Moves that are judged by the full costing.
pub mod refine {
    /// After the run, a refinement takes so many times as long.
    pub const FINAL_EFFORT: f64 = 3.0;
    /// The rebuilds of stopovers for each node.
    pub const REBUILDS: f64 = 30.0;
    /// The moves of one refinement go over about so many pairs of nodes in all, but are no more than the second figure.
    pub const PAIRS_COSTED: f64 = 500_000.0;
    pub const MOST_MOVES: f64 = 60.0;
    /// On a small network every design is refined, by so many moves.
    pub const SMALL_MOVES: f64 = 30.0;
    /// A move is the first of at most so many draws whose estimate loses no more than about this share of a vehicle.
    pub const DRAWS: usize = 500;
    pub const TOLERANCE: f64 = 0.15;
    /// With a share on time, moves are screened by this share of the waits.
    pub const SHARE_OF_WAITS: f64 = 0.7;
}

/// Routing shared feeder runs, and the estimate of their cost.
pub mod stopovers {
    /// A stop is tried in the tours of so many neighbours, and with so many choices of straight vehicles.
    pub const NEIGHBOURS: usize = 14;
    pub const MOST_SPLITS: usize = 3;
    /// A rebuild removes up to so many stops. In this share of the rebuilds, their whole tours go with them.
    pub const MOST_REMOVED: u32 = 8;
    pub const WHOLE_TOURS: f64 = 0.3;
    /// The share of the tours that a stop overlooks when it is put back.
    pub const OVERLOOKED: f64 = 0.04;
    /// The first temperature as a share of a node's last vehicle, and the last as a share of the first.
    pub const HEAT: f64 = 0.12;
    pub const COOLING: f64 = 0.05;
    pub const REBUILDS_AT_FULL_HEAT: f64 = 30.0;
    /// The shares of the estimated wait that are left for what follows collection, and for the trunks alone.
    pub const WAIT_AFTER_COLLECTION: f64 = 0.6;
    pub const WAIT_BEFORE_DISTRIBUTION: f64 = 0.3;
    /// The share of a node's urgent flow that rides its shared run although it has straight vehicles.
    pub const UNSORTED: f64 = 0.3;
    /// For the estimate: how full a shared run is, and how far it goes out of its way for a stop, as a share of the mean
    /// distance to so many neighbours.
    pub const SHARED_FILL: f64 = 0.92;
    pub const GAP_SHARE: f64 = 0.7;
    pub const GAP_NEIGHBOURS: usize = 3;
}
