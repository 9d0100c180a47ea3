import Pdfvs.Lemmas.Grammar
import Pdfvs.Lemmas.Steps.Current
import Pdfvs.Math.Reductions
import Pdfvs.Steps.Effect
/-! What it means for a step to be safe, and the common ways to show it. -/
namespace Pdfvs
variable {arc : Arcs} {cost : Nat → Nat} {budget : Option Int} {e : Effect}

/-- The budgets that a certificate speaks of: those up to its own, or all if it has none. -/
def Upto (budget : Option Int) (k : Int) : Prop := ∀ K ∈ budget, k ≤ K

/-- The arcs after the effect. -/
def Effect.arcs (e : Effect) (arc : Arcs) : Arcs :=
  without (without (fun u v => arc u v ∧ (u, v) ∉ e.cut ∨ (u, v) ∈ e.joined) e.deleted) e.removed

/-- The costs after the effect. -/
def Effect.costs (e : Effect) (cost : Nat → Nat) : Nat → Nat :=
  match e.moved with
  | none => cost
  | some (u, v) => fun x => if x = v then cost u else cost x

/-- The graph after the effect has a solution within what it leaves of `k`. -/
def Effect.Leaves (e : Effect) (arc : Arcs) (cost : Nat → Nat) (k : Int) : Prop :=
  Within (e.arcs arc) (e.costs cost) (k - weight cost e.deleted - e.offset)

/-- The effect keeps a yes for each budget that the certificate speaks of, and if it is exact a no too. -/
structure Safe (arc : Arcs) (cost : Nat → Nat) (budget : Option Int) (e : Effect) : Prop where
  forward : ∀ k, Upto budget k → Within arc cost k → e.refutes = false ∧ e.Leaves arc cost k
  backward : e.exact → e.refutes = false → ∀ k, Upto budget k → e.Leaves arc cost k → Within arc cost k

/-- `Costs.sum` is the weight. -/
theorem Costs.sum_eq (costs : Costs) (vertices : List Nat) : costs.sum vertices = weight costs.of vertices :=
  (foldl_weight 0).trans (Nat.zero_add _)

/-- Copying a cost changes that of one vertex. -/
theorem Costs.of_copy (costs : Costs) (u v : Nat) : (costs.copy u v).of = fun x => if x = v then costs.of u else costs.of x := by
  funext x
  unfold copy
  split
  · grind
  · simp [of]

/-- Under unit costs each vertex costs 1. -/
theorem Costs.of_unit {costs : Costs} (h : costs.isUnit) : costs.of = Pdfvs.unit := by
  simp only [isUnit, Bool.and_eq_true, Array.isEmpty_iff, beq_iff_eq] at h
  funext v
  simp [of, Table.get, h, Pdfvs.unit]

/-- A list that passes has no repeats, and the set has its members. -/
theorem distinct_ok {vertices : List Nat} {set : VertexSet} (h : distinct vertices = .ok set) :
    vertices.Nodup ∧ ∀ v, v ∈ set ↔ v ∈ vertices := by
  simp only [distinct, bind_ok, require_ok, pure_ok, exists_unit] at h
  exact ⟨VertexSet.nodup_of_size h.1, fun v => h.2 ▸ VertexSet.mem_ofList⟩

@[simp] theorem noDearer_ok {costs : Costs} {us : List Nat} {v : Nat} {done : Unit} :
    noDearer costs us v = .ok done ↔ ∀ u ∈ us, costs.of u ≤ costs.of v := by simp [noDearer]

/-- A rule that is safe on one side is safe on the other. -/
theorem Safe.onSide {g : Current} {same : Bool} {rule : Current → Rule Effect} (h : onSide same g rule = .ok e)
    (safe : ∀ g e, rule g = .ok e → Safe g.Arc cost budget e) : Safe g.Arc cost budget e := by
  unfold Pdfvs.onSide at h
  split at h
  · exact safe g e h
  obtain ⟨e, mirrored, rfl⟩ := map_ok.1 h
  have safe := safe _ e mirrored
  have before {k} : Within g.reverse.Arc cost k ↔ Within g.Arc cost k := (within_congr (by simp [flip])).trans within_flip
  have swapped (arcs : List (Nat × Nat)) (u v) : (u, v) ∈ arcs.map Prod.swap ↔ (v, u) ∈ arcs := by
    simp only [List.mem_map, Prod.exists, Prod.swap_prod_mk]; grind
  have after {k} : e.Leaves g.reverse.Arc cost k ↔ e.reverse.Leaves g.Arc cost k :=
    (within_congr (by simp only [flip, Effect.arcs, Effect.reverse, without, swapped, Current.arc_reverse]; grind)).trans within_flip
  exact ⟨fun k upto h => (safe.forward k upto (before.2 h)).imp_right after.1,
    fun exact open_ k upto h => before.1 (safe.backward exact open_ k upto (after.2 h))⟩

/-- A step may delete vertices that some solution takes, and remove others that are then on no cycle. -/
theorem Safe.deleting {deleted removed : List Nat} (distinct : deleted.Nodup)
    (takes : ∀ k, Upto budget k → Within arc cost k → Takes arc cost k deleted)
    (idle : ∀ v ∈ removed, (∀ u, ¬ without arc deleted u v) ∨ ∀ w, ¬ without arc deleted v w) :
    Safe arc cost budget { deleted, removed } := by
  have same (k) : Effect.Leaves { deleted, removed } arc cost k ↔
      Within (without (without arc deleted) removed) cost (k - weight cost deleted) := by
    simp [Effect.Leaves, Effect.arcs, Effect.costs]
  refine ⟨fun k upto h => ⟨rfl, (same k).2 ?_⟩, fun _ _ k _ h => ?_⟩
  · exact ((takes k upto h).delete distinct).mono (fun _ _ => (·.1)) (Int.le_refl _)
  · obtain ⟨s, breaks, cheap⟩ := (same k).1 h
    exact Within.restore ⟨s, breaks.drop idle, cheap⟩

/-- An effect that only cuts leaves the graph without those arcs, and the same budget. -/
theorem leaves_cut {cut : List (Nat × Nat)} {exact : Bool} {k : Int} :
    Effect.Leaves { cut, exact } arc cost k ↔ Within (fun u v => arc u v ∧ (u, v) ∉ cut) cost k := by
  simp only [Effect.Leaves, Effect.costs, weight_nil, Int.natCast_zero, Int.sub_zero]
  exact within_congr (by simp [Effect.arcs, without])

/-- Cutting arcs never raises the optimum, so only the way back needs an argument. -/
theorem Safe.cutting {cut : List (Nat × Nat)} {exact : Bool}
    (back : exact → ∀ k, Upto budget k → Within (fun u v => arc u v ∧ (u, v) ∉ cut) cost k → Within arc cost k) :
    Safe arc cost budget { cut, exact } :=
  ⟨fun _ _ h => ⟨rfl, leaves_cut.2 (h.mono (fun _ _ => (·.1)) (Int.le_refl _))⟩,
    fun exact _ k upto h => back exact k upto (leaves_cut.1 h)⟩

/-- A step whose result has the same answers, less its offset. -/
theorem Safe.ofIff (open_ : e.refutes = false) (same : ∀ k, Within arc cost k ↔ e.Leaves arc cost k) : Safe arc cost budget e :=
  ⟨fun k _ h => ⟨open_, (same k).1 h⟩, fun _ _ k _ => (same k).2⟩

end Pdfvs
