import Pdfvs.Lemmas.Cnf.Binary
import Pdfvs.Lemmas.Cnf.Roots
/-! The goals of the paper's encoding can be met exactly if I3 has a solution. -/
namespace Pdfvs
open Network
variable {g : Gsca} {l : Layout} {c : Circuit} {value : Nat → Bool} {root : Nat → Nat} {number : Field → Nat} {u v : Nat}

/-- `distinctArcs` lists the base arcs and those of all groups. -/
theorem Gsca.mem_distinctArcs (rooted : g.network.Rooted g.vertices root) :
    (u, v) ∈ g.distinctArcs ↔ g.network.Present (fun _ => True) u v := by
  have all : (u, v) ∈ g.allArcs ↔ g.network.Present (fun _ => True) u v := by simp [mem_allArcs, Present]
  have bounded (h : (u, v) ∈ g.allArcs) := (rooted.present (all.1 h)).1
  simp only [← all, distinctArcs, List.mem_flatMap, List.mem_range, List.mem_map, mem_ascending, mem_byKey]
  clear all
  grind

/-- What `blockGoals` says of the fields' numbers. -/
def Gsca.BlocksSelect (g : Gsca) (number : Field → Nat) : Prop :=
  (∀ j < g.k.toNat, number (.block j) ≤ g.groups.size) ∧
    ∀ group < g.groups.size, (number (.selector group) = 1 ↔ ∃ j < g.k.toNat, number (.block j) = group + 1)

/-- What `arcGoals` says. -/
def Gsca.ArcsFollow (g : Gsca) (number : Field → Nat) : Prop :=
  ∀ u v, (u, v) ∈ g.distinctArcs → (number (.present u v) = 1 ↔ g.network.Present (fun j => number (.selector j) = 1) u v)

/-- What `labelGoals` says. -/
def Gsca.LabelsFall (g : Gsca) (root : Nat → Nat) (number : Field → Nat) (inward : Bool) : Prop :=
  ∀ v < g.vertices, if root v = v then number (.label inward v) = 0 else
    ∃ u, (if inward then (u, v) ∈ g.distinctArcs ∧ number (.present u v) = 1
      else (v, u) ∈ g.distinctArcs ∧ number (.present v u) = 1) ∧ number (.label inward u) < number (.label inward v)

/-- The bit of a field of width 1 says that its number is 1. -/
theorem Layout.bit_means {field : Field} (single : l.width field = 1) :
    Means value (l.bit field) (l.number value field = 1) :=
  (Means.input _).congr (by simp [number, single, binary])

/-- The goals on the blocks say that they name just the selected groups. -/
theorem Gsca.blockGoals_demand (fits : c.Fits value) (groups : l.groups = g.groups.size) :
    Demand value (g.blockGoals l c) (g.BlocksSelect (l.number value)) := by
  have written {n} (le : n ≤ l.groups) := binary_testBit (lt_two_pow_bitsFor le)
  refine (Demand.append
    (.map fun j _ => (fits.less (fun _ => .constant _) (fun _ => .input _) _).not)
    (.flatMap fun group _ => fits.equivalent (Layout.bit_means rfl)
      (fits.any (.constant false) fun j _ => fits.equals (fun _ => .input _) _ _))).congr ?_
  simp only [BlocksSelect, ← groups, List.mem_range, Bool.false_eq_true, false_or, Nat.not_lt, written (Nat.le_refl _)]
  exact and_congr .rfl (forall_congr' fun group => imp_congr_right fun lt => by rw [written lt]; rfl)

/-- The goals on the arcs say that the present ones are those of the base and the selected groups. -/
theorem Gsca.arcGoals_demand (fits : c.Fits value) : Demand value (g.arcGoals l c) (g.ArcsFollow (l.number value)) := by
  refine (Demand.flatMap (R := fun a : Nat × Nat => l.number value (.present a.1 a.2) = 1 ↔
    g.network.Present (fun j => l.number value (.selector j) = 1) a.1 a.2) fun (u, v) _ => ?_).congr Prod.forall
  refine fits.equivalent (Layout.bit_means rfl) <|
    (fits.any (.constant _) fun j _ => Layout.bit_means rfl).congr <|
      or_congr (by simp [network]) (exists_congr fun j => and_congr_left' ?_)
  simp [mem_groupArcs]
  grind

/-- The goals on the labels say that they fall towards the roots. -/
theorem Gsca.labelGoals_demand (fits : c.Fits value) (rooted : g.network.Rooted g.vertices l.root.get) (inward : Bool) :
    Demand value (g.labelGoals l c inward) (g.LabelsFall l.root.get (l.number value) inward) := by
  refine (Demand.flatMap fun v _ => ?_).congr (forall_congr' fun v => imp_congr_left List.mem_range)
  simp only
  split
  · exact (Demand.map fun i _ => (Means.input _).not).congr (by simp only [Layout.number, binary_eq_zero, List.mem_range])
  refine .one <| (fits.any (.constant false) fun u _ => fits.and (Layout.bit_means (by cases inward <;> rfl))
    (fits.less (fun _ => .input _) (fun _ => .input _) _)).congr ?_
  have same {x y} (arc : (x, y) ∈ g.distinctArcs) := (rooted.present ((mem_distinctArcs rooted).1 arc)).2.2
  simp only [Bool.false_eq_true, false_or, mem_byKey]
  refine exists_congr fun u => ?_
  cases inward <;> simp only [Bool.false_eq_true, if_false, if_true, mem_swapped, and_assoc] <;>
    refine and_congr_right fun arc => and_congr_right' ?_ <;> simp only [Layout.number, Layout.width, same arc]

/-- Where the arcs' fields are right, the labels' goals are those of `Descends`. -/
theorem Gsca.labelsFall_iff (rooted : g.network.Rooted g.vertices root) (arcs : g.ArcsFollow number) (inward : Bool) :
    g.LabelsFall root number inward ↔ (if inward then g.network else g.network.reverse).Descends g.vertices root
      (fun j => number (.selector j) = 1) (number <| .label inward ·) := by
  have present {u v} : (u, v) ∈ g.distinctArcs ∧ number (.present u v) = 1 ↔
      g.network.Present (fun j => number (.selector j) = 1) u v :=
    ⟨fun h => (arcs u v h.1).1 h.2, fun h =>
      have member := (mem_distinctArcs rooted).2 (h.imp_right fun ⟨j, arc, _⟩ => ⟨j, arc, trivial⟩)
      ⟨member, (arcs u v member).2 h⟩⟩
  simp only [LabelsFall, present]
  cases inward <;> rfl

/-- Numbers that meet the goals select a solution. -/
theorem Gsca.yes_of_numbers (budget : 0 ≤ g.k) (rooted : g.network.Rooted g.vertices root)
    (blocks : g.BlocksSelect number) (arcs : g.ArcsFollow number) (labels : ∀ inward, g.LabelsFall root number inward) :
    g.Yes := by
  refine (yes_iff budget rooted).2 ⟨_, ?_, rooted.spans_of_descends ((labelsFall_iff rooted arcs true).1 (labels _)),
    rooted.reverse.spans_of_descends ((labelsFall_iff rooted arcs false).1 (labels _))⟩
  rw [← List.length_range (n := g.k.toNat)]
  refine pigeonhole (fun group j => number (.block j) = group + 1) (nodup_those List.nodup_range) ?_ (by omega)
  simpa only [mem_those, List.mem_range] using fun group h => (blocks.2 group h.1).1 h.2

/-- A solution gives numbers that fit their fields, and that meet the goals whatever others are. -/
theorem Gsca.numbers_of_yes (budget : 0 ≤ g.k) (rooted : g.network.Rooted g.vertices l.root.get)
    (groups : l.groups = g.groups.size) (sizes : ∀ r, l.size.get r = count (List.range g.vertices) (l.root.get · = r))
    (yes : g.Yes) : ∃ wanted : Field → Nat, ∀ number : Field → Nat,
      (∀ field ∈ g.fields, wanted field < 2 ^ l.width field → number field = wanted field) →
      g.BlocksSelect number ∧ g.ArcsFollow number ∧ ∀ inward, g.LabelsFall l.root.get number inward := by
  classical
  obtain ⟨selected, few, forward, backward⟩ := (yes_iff budget rooted).1 yes
  obtain ⟨y, descendsY, smallY⟩ := rooted.descends_of_spans forward
  obtain ⟨x, descendsX, smallX⟩ := rooted.reverse.descends_of_spans backward
  let chosen := those (List.range g.groups.size) selected
  refine ⟨fun
    | .selector j => if selected j then 1 else 0
    | .block j => (chosen[j]?.map (· + 1)).getD 0
    | .present u v => if g.network.Present selected u v then 1 else 0
    | .label inward v => if inward then y v else x v, fun number agrees => ?_⟩
  have bit {P : Prop} {n : Nat} (h : (if P then 1 else 0) < 2 ^ 1 → n = if P then 1 else 0) : n = 1 ↔ P := by grind
  have selector {j} (hj : j < g.groups.size) : number (.selector j) = 1 ↔ selected j :=
    bit (agrees (.selector j) (by simp [fields, hj]))
  have small (j : Nat) : (chosen[j]?.map (· + 1)).getD 0 ≤ g.groups.size := by
    cases e : chosen[j]? with
    | none => exact Nat.zero_le _
    | some group => exact List.mem_range.1 (mem_those.1 (List.mem_of_getElem? e)).1
  have block {j} (hj : j < g.k.toNat) : number (.block j) = (chosen[j]?.map (· + 1)).getD 0 :=
    agrees (.block j) (by simpa [fields] using hj) (lt_two_pow_bitsFor (groups ▸ small j))
  have label (inward) {v} (hv : v < g.vertices) : number (.label inward v) = if inward then y v else x v :=
    agrees (.label inward v) (by cases inward <;> simp [fields, hv]) <| lt_two_pow_bitsFor <| by
      have := smallX v hv; have := smallY v hv
      simp only [sizes]; split <;> omega
  have present : g.network.Present (fun j => number (.selector j) = 1) = g.network.Present selected := by
    funext u v
    exact propext (or_congr_right (exists_congr fun j => and_congr_right fun arc => selector (group_lt j u v arc)))
  have arcs : g.ArcsFollow number := fun u v member =>
    present ▸ bit (agrees (.present u v) (by simp [fields, member]))
  refine ⟨⟨fun j hj => block hj ▸ small j, fun group hg => (selector hg).trans ⟨fun is => ?_, ?_⟩⟩, arcs, fun inward => ?_⟩
  · obtain ⟨j, e⟩ := List.mem_iff_getElem?.1 (show group ∈ chosen from mem_those.2 ⟨List.mem_range.2 hg, is⟩)
    have hj := Nat.lt_of_lt_of_le (List.getElem?_eq_some_iff.1 e).1 few
    exact ⟨j, hj, by simp [block hj, e]⟩
  · rintro ⟨j, hj, names⟩
    rw [block hj] at names
    have e : chosen[j]? = some group := by cases e : chosen[j]? <;> simp [e] at names ⊢; exact names
    exact (mem_those.1 (List.mem_of_getElem? e)).2
  refine (labelsFall_iff rooted arcs inward).2 fun v hv => ?_
  cases inward
  · exact ite_mono (descendsX v hv) (label false hv).trans fun ⟨u, arc, lower⟩ =>
      ⟨u, (congrFun (congrFun present v) u).mpr arc, by
        simpa [label false hv, label false (rooted.reverse.present arc).1] using lower⟩
  · exact ite_mono (descendsY v hv) (label true hv).trans fun ⟨u, arc, lower⟩ =>
      ⟨u, (congrFun (congrFun present u) v).mpr arc, by
        simpa [label true hv, label true (rooted.present arc).1] using lower⟩
where
  ite_mono {p a b c d : Prop} [Decidable p] (h : if p then a else b) (yes : a → c) (no : b → d) :
      if p then c else d := by grind

/-- **The paper's encoding is right.** -/
theorem Gsca.paper_encodes (h : g.layout = .ok l) : Encodes l.inputs (g.paperGoals l) g.Yes := by
  simp only [layout, bind_ok, require_ok, exists_unit] at h
  obtain ⟨-, _, roots, placed⟩ := h
  obtain ⟨rfl, size, groups, inputs⟩ := Layout.place_sound placed
  obtain ⟨budget, rooted⟩ := roots_sound roots
  refine ⟨fun value => g.BlocksSelect (l.number value) ∧ g.ArcsFollow (l.number value) ∧
    ∀ inward, g.LabelsFall l.root.get (l.number value) inward, fun c value fits => ?_,
    fun value h => yes_of_numbers budget rooted h.1 h.2.1 h.2.2, fun yes => ?_⟩
  · exact (((blockGoals_demand fits groups).append (arcGoals_demand fits)).append
      (.flatMap fun inward _ => labelGoals_demand fits rooted inward)).congr (by simp [and_assoc])
  · obtain ⟨wanted, meets⟩ := numbers_of_yes budget rooted groups (by simp [size, get_tally, count_map]) yes
    exact (inputs wanted).imp fun _ gives value agrees => meets _ (gives value agrees)

end Pdfvs
