import Pdfvs.Math.Gsca
/-! # Strong connectivity, seen from a root

The selected groups are a solution exactly if the root of each component reaches all of its faces, in
the network and in its reverse. The two encodings of I4 say so by rounds and by labels.
-/
namespace Pdfvs.Network
variable (N : Network) (n : Nat) (root : Nat → Nat) (selected : Nat → Prop)

/-- `root` picks one face in each weak component of a network with `n` faces. -/
structure Rooted : Prop where
  base : ∀ x y, N.base x y → x < n ∧ y < n ∧ root x = root y
  arc : ∀ g x y, N.arc g x y → x < n ∧ y < n ∧ root x = root y
  joined : ∀ T : Faces, (∀ x y, N.base x y → (T x ↔ T y)) → ∀ v < n, (T (root v) ↔ T v)

/-- The base arcs and those of the selected groups. -/
def Present (x y : Nat) : Prop := N.base x y ∨ ∃ g, N.arc g x y ∧ selected g

/-- Each root reaches the faces of its component. -/
def Spans : Prop := ∀ T, Closed (N.Present selected) T → ∀ v < n, T (root v) → T v

variable {N n root selected} {T : Faces} {v : Nat}

/-- The same roots serve the reversed network. -/
theorem Rooted.reverse (h : N.Rooted n root) : N.reverse.Rooted n root where
  base x y arc := by have := h.base y x arc; omega
  arc g x y arc := by have := h.arc g y x arc; omega
  joined T level := h.joined T fun x y arc => (level y x arc).symm

/-- A present arc joins two faces of one root. -/
theorem Rooted.present (h : N.Rooted n root) {x y : Nat} (arc : N.Present selected x y) :
    x < n ∧ y < n ∧ root x = root y := arc.elim (h.base x y) fun ⟨g, arc, _⟩ => h.arc g x y arc

/-- A root is its own root. -/
theorem Rooted.root_root (h : N.Rooted n root) (hv : v < n) : root (root v) = root v :=
  (h.joined (root · = root v) (fun x y arc => by rw [(h.base x y arc).2.2]) v hv).2 rfl

/-- No present arc leaves a set exactly if no base arc and no selected group does. -/
theorem closed_present : Closed (N.Present selected) T ↔ Closed N.base T ∧ ∀ g, selected g → ¬ N.Leaves g T := by
  simp only [Closed, Present, Leaves]
  grind

/-- If the groups repair every directed cut, each root reaches its component. -/
theorem Rooted.spans_of_repairs (h : N.Rooted n root) (repairs : ∀ T, N.Cut T → ∃ g, selected g ∧ N.Leaves g T) :
    N.Spans n root selected := by
  intro T closed v hv
  obtain ⟨closed, stays⟩ := closed_present.1 closed
  refine (h.joined T (fun x y arc => ⟨closed x y arc, fun hy => Classical.byContradiction fun hx => ?_⟩) v hv).1
  obtain ⟨g, chosen, leaves⟩ := repairs T ⟨closed, x, y, arc, hx, hy⟩
  exact stays g chosen leaves

/-- Groups are a solution exactly if each root reaches its component and is reached by it. -/
theorem Rooted.solves_iff (h : N.Rooted n root) {groups : List Nat}
    (listed : ∀ g x y, N.arc g x y → (g ∈ groups ↔ selected g)) :
    N.Solves groups ↔ N.Spans n root selected ∧ N.reverse.Spans n root selected := by
  constructor
  · refine fun solves => ⟨h.spans_of_repairs fun T cut => ?_, h.reverse.spans_of_repairs fun T cut => ?_⟩
    · obtain ⟨g, member, x, y, arc, leaves⟩ := solves T cut
      exact ⟨g, (listed g x y arc).1 member, x, y, arc, leaves⟩
    · obtain ⟨g, member, x, y, arc, leaves⟩ := Solves.of_reverse (N := N.reverse) solves T cut
      exact ⟨g, (listed g y x arc).1 member, x, y, arc, leaves⟩
  · rintro ⟨forward, backward⟩ T ⟨closed, x, y, arc, hx, hy⟩
    refine Classical.byContradiction fun none => ?_
    have closed : Closed (N.Present selected) T := closed_present.2
      ⟨closed, fun g chosen ⟨u, v, arc, leaves⟩ => none ⟨g, (listed g u v arc).2 chosen, u, v, arc, leaves⟩⟩
    obtain ⟨bx, by', same⟩ := h.base x y arc
    exact backward (¬ T ·) (closed_compl closed) y by' (same ▸ mt (forward T closed x bx) hx) hy

/-- The reversed network is tight too. -/
theorem Tight.reverse (tight : N.Tight) : N.reverse.Tight := by
  intro g T closed stays x y x' y' arc arc'
  have := tight g (¬ T ·) (closed_compl closed) (mt (leaves_compl (N := N.reverse)) stays) y' x' y x arc' arc
  grind

/-- What the roots reach, if the `fired` groups reach their heads. -/
inductive Reached (N : Network) (root : Nat → Nat) (fired : Nat → Prop) : Faces
  | start {v : Nat} : root v = v → Reached N root fired v
  | base {u v : Nat} : N.base u v → Reached N root fired u → Reached N root fired v
  | head {g u v : Nat} : N.arc g u v → fired g → Reached N root fired v

/-- A selected group fires in the round after one of its tails is reached. -/
def Fired (N : Network) (root : Nat → Nat) (selected : Nat → Prop) : (round group : Nat) → Prop
  | 0, _ => False
  | j + 1, g => (∃ u v, N.arc g u v ∧ N.Reached root (Fired N root selected j) u) ∧ selected g

/-- The rounds reach only what the roots do, since one tail of a group reaches all of its heads. -/
theorem Tight.of_reached (tight : N.Tight) (closed : Closed (N.Present selected) T) (roots : ∀ v, root v = v → T v)
    {j : Nat} (reached : N.Reached root (N.Fired root selected j) v) : T v := by
  obtain ⟨closed, stays⟩ := closed_present.1 closed
  induction j using Nat.strongRecOn generalizing v with | _ j earlier
  induction reached with
  | start is => exact roots _ is
  | base arc _ ih => exact closed _ _ arc ih
  | head arc fired =>
    match j, fired with
    | j + 1, ⟨⟨u, v, first, reached⟩, chosen⟩ =>
      exact (tight _ T closed (stays _ chosen) _ _ _ _ first arc).1 (earlier j j.lt_succ_self reached)

/-- In an acyclic base graph it is enough to reach the sources. -/
theorem Rooted.spans_of_reached (h : N.Rooted n root) (tight : N.Tight) {rank : Nat → Nat}
    (acyclic : ∀ x y, N.base x y → rank x < rank y) {j : Nat}
    (sources : ∀ v < n, (∀ u, ¬ N.base u v) → N.Reached root (N.Fired root selected j) v) :
    N.Spans n root selected := by
  have all (v) (hv : v < n) : N.Reached root (N.Fired root selected j) v := by
    induction hr : rank v using Nat.strongRecOn generalizing v with | _ r ih
    by_cases source : ∀ u, ¬ N.base u v
    · exact sources v hv source
    obtain ⟨u, arc⟩ := Classical.not_forall_not.1 source
    exact .base arc (ih _ (hr ▸ acyclic u v arc) u (h.base u v arc).1 rfl)
  intro T closed v hv inside
  exact tight.of_reached (T := fun z => root z = root v → T z)
    (fun x y arc hx same => closed x y arc (hx ((h.present arc).2.2.trans same)))
    (fun z is same => is ▸ same ▸ inside) (all v hv) rfl

/-- If one round fires all that another does, that holds of the rounds after them. -/
theorem Fired.step {i j : Nat} (h : ∀ g, N.Fired root selected i g → N.Fired root selected j g) (g : Nat) :
    N.Fired root selected (i + 1) g → N.Fired root selected (j + 1) g := by
  rintro ⟨⟨u, v, arc, reached⟩, chosen⟩
  refine ⟨⟨u, v, arc, ?_⟩, chosen⟩
  clear arc
  induction reached with
  | start is => exact .start is
  | base arc _ ih => exact .base arc ih
  | head arc fired => exact .head arc (h _ fired)

/-- Each round that reaches more fires a new group, so as many rounds as groups reach everything. -/
theorem Rooted.reached_of_spans (h : N.Rooted n root) (spans : N.Spans n root selected) {q j : Nat}
    (groups : ∀ g x y, N.arc g x y → g < q) (enough : count (List.range q) selected ≤ j) (hv : v < n) :
    N.Reached root (N.Fired root selected j) v := by
  let fired := N.Fired root selected
  have grows (j) : ∀ g, fired j g → fired (j + 1) g := by
    induction j with
    | zero => exact fun _ => False.elim
    | succ j ih => exact Fired.step ih
  have progress (j) : (∀ g, fired (j + 1) g → fired j g) ∨ j < count (List.range q) (fired (j + 1)) := by
    induction j using Nat.strongRecOn with | _ j ih
    refine Classical.or_iff_not_imp_left.2 fun more => ?_
    have : j ≤ count (List.range q) (fired j) := match j with
      | 0 => Nat.zero_le _
      | i + 1 => (ih i i.lt_succ_self).resolve_left (mt Fired.step more)
    simp only [Classical.not_forall] at more
    obtain ⟨g, now, before⟩ := more
    have ⟨⟨x, y, arc, _⟩, _⟩ := now
    exact Nat.lt_of_le_of_lt this (count_lt (fun g _ => grows j g) (List.mem_range.2 (groups g x y arc)) now before)
  have stable := (progress j).resolve_right
    (Nat.not_lt.2 (Nat.le_trans (count_mono fun _ _ now => now.2) enough))
  refine spans _ ?_ v hv (.start (h.root_root hv))
  rintro x y (arc | ⟨g, arc, chosen⟩) reached
  · exact .base arc reached
  · exact .head arc (stable g ⟨⟨x, y, arc, reached⟩, chosen⟩)

/-- Each face but a root has a present arc from a lower label. -/
def Descends (N : Network) (n : Nat) (root : Nat → Nat) (selected : Nat → Prop) (label : Nat → Nat) : Prop :=
  ∀ v < n, if root v = v then label v = 0 else ∃ u, N.Present selected u v ∧ label u < label v

/-- Falling labels lead from each face to its root. -/
theorem Rooted.spans_of_descends (h : N.Rooted n root) {label : Nat → Nat}
    (descends : N.Descends n root selected label) : N.Spans n root selected := by
  intro T closed v hv inside
  induction hl : label v using Nat.strongRecOn generalizing v with | _ l ih
  have := descends v hv
  split at this
  · next is => exact is ▸ inside
  obtain ⟨u, arc, lower⟩ := this
  obtain ⟨hu, -, same⟩ := h.present arc
  exact closed u v arc (ih _ (hl ▸ lower) u hu (same ▸ inside) rfl)

/-- The faces within `d` present arcs of a root. -/
def Near (N : Network) (root : Nat → Nat) (selected : Nat → Prop) : (d : Nat) → Faces
  | 0, v => root v = v
  | d + 1, v => Near N root selected d v ∨ ∃ u, N.Present selected u v ∧ Near N root selected d u

/-- The number of faces that are nearer to the root is such a label, and below the component's size. -/
theorem Rooted.descends_of_spans (h : N.Rooted n root) (spans : N.Spans n root selected) :
    ∃ label, N.Descends n root selected label ∧ ∀ v < n, label v < count (List.range n) (root · = root v) := by
  let near := N.Near root selected
  have mono {d e v} (le : d ≤ e) (h : near d v) : near e v := by
    induction le with
    | refl => exact h
    | step _ ih => exact .inl ih
  refine ⟨fun v => count (List.range n) fun u => root u = root v ∧ ∃ d, near d u ∧ ¬ near d v, fun v hv => ?_,
    fun v hv => count_lt (fun _ _ h => h.1) (List.mem_range.2 hv) rfl fun ⟨_, _, yes, no⟩ => no yes⟩
  split
  · next is => exact count_eq_zero.2 fun _ _ ⟨_, d, _, no⟩ => no (mono d.zero_le is)
  next other =>
  obtain ⟨d, reached⟩ := spans (∃ d, near d ·) (fun x y arc ⟨d, h⟩ => ⟨d + 1, .inr ⟨x, arc, h⟩⟩) v hv
    ⟨0, h.root_root hv⟩
  induction d with
  | zero => exact absurd reached other
  | succ d ih =>
    by_cases earlier : near d v
    · exact ih earlier
    obtain ⟨u, arc, before⟩ := reached.resolve_left earlier
    obtain ⟨hu, -, same⟩ := h.present arc
    refine ⟨u, arc, count_lt (fun z _ ⟨part, e, yes, no⟩ => ⟨part.trans same, d, mono ?_ yes, earlier⟩)
      (List.mem_range.2 hu) ⟨same, d, before, earlier⟩ fun ⟨_, _, yes, no⟩ => no yes⟩
    exact Nat.le_of_not_le fun le => no (mono le before)

end Pdfvs.Network
