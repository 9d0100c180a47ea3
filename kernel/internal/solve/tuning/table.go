package tuning

// A Table holds a value for each constant. The tag "is" gives the usual value,
// and the tag "off" the one that turns the constant's technique off.
type Table struct {
	// Reductions (package solve). The rules have their own caps, which they share with the kernelizer.

	// StrongRules adds the rules that may break planarity, where all vertices cost 1.
	StrongRules bool `is:"true" off:"false"`
	// Thinning deletes the arcs of planar components on which the optimum does not depend.
	Thinning bool `is:"true" off:"false"`

	// Rounds of work (package exact).

	// FirstRound is the work, for each of two cores, that a part gets in the first round. Short rounds
	// waste little when one search finishes before the others.
	FirstRound float64 `is:"1e7" off:"5e8"`
	// RoundGrowth is how much longer each round is than the last.
	RoundGrowth float64 `is:"1.3" off:"1"`
	// LongestRound is the work at which rounds stop growing.
	LongestRound float64 `is:"4e8" off:"1e15"`
	// WorkPerItem is the least work of a round for each item, since ending a round takes a pass over the part.
	WorkPerItem float64 `is:"500" off:"0"`
	// RoundsAlone is how many rounds the relaxation may take before clause learning joins it.
	RoundsAlone int `is:"8" off:"0"`
	// MostLearners is how many parts at a time get clause learning, whose memory does not shrink with the part.
	MostLearners int `is:"12" off:"0"`
	// BranchShare is the share of a round for branch and cut.
	BranchShare float64 `is:"0.8" off:"0"`
	// CoresShare is the share of a round for core-guided clause learning.
	CoresShare float64 `is:"1" off:"0"`
	// LoserShare scales the share of whichever of those two lags behind.
	LoserShare float64 `is:"0.15" off:"1"`
	// CatchingUp is how many times its recent gain clause learning may lie below the relaxation and not count as lagging.
	CatchingUp float64 `is:"3" off:"1e9"`
	// LeastAnnealing is the share of the work for local search while a proof seems near.
	LeastAnnealing float64 `is:"0.1" off:"0"`
	// MostAnnealing is its share while a proof seems out of reach.
	MostAnnealing float64 `is:"0.88" off:"0"`
	// HopefulGap is the gap, in items, at which a proof seems as likely as not if the lower bound stands still.
	HopefulGap float64 `is:"10" off:"0"`
	// HopefulPace adds to that this many times what the bound gained in the later half of the work.
	HopefulPace float64 `is:"5" off:"0"`
	// StaleAfter says when local search is stale: it has done this many times the work that it took to last improve.
	StaleAfter float64 `is:"8" off:"1e18"`
	// StaleAnnealing is its greatest share from then on.
	StaleAnnealing float64 `is:"0.3" off:"1"`
	// WideGap is the ratio of the first bounds above which more greedy solutions are tried.
	WideGap float64 `is:"6" off:"1e18"`
	// LongPacked is the mean number of items on a packed cycle above which they are tried too.
	LongPacked float64 `is:"24" off:"1e18"`

	// Proofs (packages exact and proof).

	// ProofMemory is how many bytes of proof stay in memory. The rest go to a temporary file.
	ProofMemory int64 `is:"64000000" off:"0"`
	// StoppedProof is the most stored bytes of proof that a stopped run writes. It
	// reports a weaker bound rather than end late.
	StoppedProof int64 `is:"32000000" off:"9000000000000000000"`

	// Planar components (packages exact and shores).

	// LeastForDual is the fewest vertices of a component that is tested for planarity.
	LeastForDual int `is:"100" off:"2147483647"`
	// Dijoin solves a planar component in polynomial time if its items are like arcs.
	Dijoin bool `is:"true" off:"false"`
	// BesideDijoin is the share of a round for the other searches meanwhile. They may be faster, and give better solutions early.
	BesideDijoin float64 `is:"0.4" off:"0"`
	// RetainedSquared says when cycles are long enough to solve on the dual: the
	// square of the number of retained faces is at most this many times all faces.
	RetainedSquared int64 `is:"150" off:"0"`
	// PruningWork is the work that one rounding on the dual may spend on dropping groups.
	PruningWork int64 `is:"500000000" off:"0"`

	// Rules for 2-cycles (package fold).

	// MostPartners is the most 2-cycles at a vertex that a rule looks at.
	MostPartners int `is:"1000" off:"0"`
	// MostSpared is the most vertices in the search that shows a vertex to be unconfined.
	MostSpared int `is:"16" off:"0"`
	// FoldWorkPerArc caps the work of the rules.
	FoldWorkPerArc int64 `is:"1000" off:"0"`
	// LeastForPass is the share of the items at which a rule must apply for another pass to follow.
	LeastForPass float64 `is:"0.002" off:"0.999"`
	// LeastForFold is the share of the items at which a rule must apply to pay for the longer proof.
	LeastForFold float64 `is:"0.02" off:"0"`

	// Finding cycles (package cycles).

	// SeedItems is the most items on the short cycles with which a search starts.
	SeedItems int `is:"4" off:"1"`
	// SeedSteps is how many arcs the search for those follows from one vertex.
	SeedSteps int `is:"200" off:"0"`
	// MostSeeds is how many of those cycles the items share, beyond three each. Hubs would give millions.
	MostSeeds int `is:"300000" off:"2000000000"`
	// Nearby is how many vertices a search for a light cycle reaches before it is put off.
	Nearby int `is:"100" off:"2147483647"`
	// Misses is how many searches in a row may be put off before all the rest are, and the limit grows.
	Misses int `is:"300" off:"2147483647"`
	// PackingSteps is how many arcs the greedy packing may read for each arc of the graph.
	PackingSteps int64 `is:"100" off:"0"`
	// RoundingSteps is how many arcs a rounding may read, on average, to see whether one item can be dropped.
	RoundingSteps int64 `is:"400" off:"0"`
	// SeparationWork is the work for each arc after which a pass of searches for light cycles ends, if it has found any.
	SeparationWork int64 `is:"3000" off:"100"`
	// LongCycle is the length above which a cycle that was found repels the next searches.
	LongCycle int `is:"64" off:"2147483647"`

	// Local search (package local). Temperatures are in units of the mean cost of a solution's item.

	// Hot is the highest temperature at which a cooling starts.
	Hot float64 `is:"0.35" off:"0.17"`
	// Warm is the lowest. Some graphs need a gentle cooling, and some a strong one.
	Warm float64 `is:"0.17" off:"0.35"`
	// Cold is the temperature at which a cooling ends.
	Cold float64 `is:"0.115" off:"0.35"`
	// ArcHot is Hot where arcs are deleted.
	ArcHot float64 `is:"0.5" off:"0.25"`
	// ArcWarm is Warm where arcs are deleted.
	ArcWarm float64 `is:"0.25" off:"0.5"`
	// ArcCold is Cold where arcs are deleted.
	ArcCold float64 `is:"0.08" off:"0.5"`
	// FirstSweeps is the length of the first cooling. A sweep tries about one move for each thing that can move.
	FirstSweeps int `is:"8" off:"1"`
	// SweepGrowth is how much longer each cooling is than the last.
	SweepGrowth float64 `is:"1.5" off:"1"`
	// Drift is the share of the vertices that are shifted along the order from time to time.
	Drift float64 `is:"0.7" off:"0"`
	// SweepsPerDrift is how often that happens.
	SweepsPerDrift int `is:"3" off:"2147483647"`
	// PruningShare is the work spent on dropping members that only the order keeps out, for each unit spent on moves.
	PruningShare float64 `is:"2.5" off:"0"`
	// PruningSteps is how many arcs that may read, on average, for one member.
	PruningSteps int64 `is:"1000" off:"0"`
	// ScalingAfter is the work for each arc after which annealing tries the greedy solution by matrix scaling.
	ScalingAfter int64 `is:"1000" off:"1000000000"`
	// ScalingBatch is the share of the remaining vertices that this solution takes at a time.
	ScalingBatch float64 `is:"0.01" off:"1"`
	// ScalingPasses is how often the matrix is scaled between two batches.
	ScalingPasses int `is:"3" off:"0"`
	// SpliceHalvings bounds the passes over the graph when two solutions are spliced.
	SpliceHalvings int `is:"5" off:"0"`

	// Branch and cut (packages branch, cover and lp).

	// CliqueStarts is how many partners of an item each get a turn to start a violated clique.
	CliqueStarts int `is:"4" off:"1"`
	// CliqueWork is how many lookups for each pair may be spent on growing cliques at a time.
	CliqueWork int `is:"1000" off:"0"`
	// Toll is the extra weight on an item whose cost the dual values have used up,
	// which steers separation to cycles that raise the bound at once.
	Toll float64 `is:"0.04" off:"0"`
	// LeastToll is where steering ends. The toll falls whenever it hides every violated cycle.
	LeastToll float64 `is:"0.001" off:"1"`
	// RootPatience is for how many solves a row may be slack at the root, or in a dive, before it is dropped.
	RootPatience int `is:"3" off:"2147483647"`
	// TreePatience is the same below the root.
	TreePatience int `is:"20" off:"2147483647"`
	// CutAttempts is how often the search for {0,½}-cuts, which is random, may fail at the root.
	CutAttempts int `is:"2" off:"0"`
	// StallRounds is the number of rounds of cuts over which progress at the root is judged.
	StallRounds int `is:"5" off:"1"`
	// StallShare is the share of the gap that those rounds must close for cuts to go on.
	StallShare float64 `is:"0.03" off:"2"`
	// CutShare is the share of the root's gap that cuts must close to be used below the root too.
	CutShare float64 `is:"0.3" off:"2"`
	// CutRows is the most rows in one cut. Longer combinations give dense rows.
	CutRows int `is:"60" off:"0"`
	// CutDegree is the highest degree of a row that goes into a cut.
	CutDegree int64 `is:"100" off:"0"`
	// CutSlack is the most slack of such a row.
	CutSlack float64 `is:"0.7" off:"-1"`
	// CutDepth is the violation that makes a cut worth adding.
	CutDepth float64 `is:"0.02" off:"1"`
	// DiveWindow is the number of items that the second dive may change. Later windows adapt.
	DiveWindow int `is:"400" off:"0"`
	// DiveStride is the number of fractional items for each one that a step of a dive chooses.
	DiveStride int `is:"400" off:"1000000000"`
	// Reliable is how often each side of an item must have been solved before its past is trusted.
	Reliable float64 `is:"2" off:"0"`
	// StrongDepth is the depth of the tree above which no past is trusted.
	StrongDepth int `is:"4" off:"0"`
	// Lookahead is how many candidates in a row may fail to beat the best one before that is taken.
	Lookahead int `is:"8" off:"0"`
	// TrialWork is the most work spent on one side of a candidate.
	TrialWork int64 `is:"4000000" off:"0"`
	// NodesPerRounding is how many nodes of the tree pass, on average, between two roundings.
	NodesPerRounding int `is:"16" off:"2147483647"`
	// PricedRows is how many infeasible rows compete to leave the basis. Looking
	// at all of them would dwarf the rest of a sparse iteration.
	PricedRows int `is:"50" off:"1000000000"`

	// Clause learning (packages cores and cdcl).

	// PaidCliqueStarts is how many partners of an item each get a turn to start a clique that is paid for at once.
	PaidCliqueStarts int `is:"16" off:"0"`
	// ShrinkWork is the work spent on showing that a core can do without one member.
	ShrinkWork int64 `is:"3000000" off:"0"`
	// ShrinkTries is how many times that work is spent on one core, at most.
	ShrinkTries int64 `is:"200" off:"0"`
	// TidyAfter is how many clauses are learned before the useless ones are first dropped.
	TidyAfter int `is:"2000" off:"1000000000"`
	// LastingGlue is the number of decision levels up to which a learned clause is kept for good.
	LastingGlue int32 `is:"2" off:"0"`
	// UsefulGlue is the number up to which it is kept for as long as conflicts use it.
	UsefulGlue int32 `is:"6" off:"0"`
	// ClauseMemory is the bytes of learned clauses above which none is kept for its glue, and dropping gets no rarer.
	ClauseMemory int `is:"24000000" off:"0"`
	// ActivityDecay is what each conflict leaves of the activity by which decisions are chosen.
	ActivityDecay float64 `is:"0.92" off:"1"`
	// RestartMargin is how much worse than usual recent clauses must be for a restart.
	RestartMargin float64 `is:"1.1" off:"1e9"`

	// Formulas (packages decide and tight).

	// MostComparisons is the most clauses that one clause is compared with for subsumption, unless it is a unit.
	MostComparisons int `is:"1000" off:"0"`
	// MostGrowth is how many clauses the elimination of one variable may add.
	MostGrowth int `is:"2" off:"-1"`
	// MostResolutions is how many pairs of clauses it may try.
	MostResolutions int `is:"400" off:"0"`
	// LongestResolvent is the most literals in a clause that it adds.
	LongestResolvent int `is:"12" off:"0"`
	// TightRounds is how often the formula of a tight budget is solved anew, with the cycles that a model missed.
	TightRounds int `is:"20" off:"0"`
}
