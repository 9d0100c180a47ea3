import Pdfvs.Steps.Piece
/-! What the operations on a shape compute. -/
namespace Pdfvs
variable {order : List Nat} {a b i : Nat}

namespace Matrix
variable {m other : Matrix}

/-- Bit `i` says that item `i` passes the test. -/
theorem testBit_bits {α} (test : α → Bool) (items : List α) : (bits test items).testBit i ↔ ∃ x, items[i]? = some x ∧ test x := by
  induction items generalizing i with
  | nil => simp [bits]
  | cons x rest ih =>
    have := (test x).toNat_le
    cases i with
    | zero => cases h : test x <;> simp [bits, h]
    | succ i => rw [bits, Nat.testBit_succ, show (2 * bits test rest + (test x).toNat) / 2 = bits test rest by omega, ih, List.getElem?_cons_succ]

/-- The matrix of a list of nodes has their arcs. -/
theorem has_of {α} {nodes : List α} {arc : α → α → Bool} :
    (of nodes arc).has a b ↔ ∃ x y, nodes[a]? = some x ∧ nodes[b]? = some y ∧ arc x y := by
  cases h : nodes[a]? <;> simp [has, row, of, h, testBit_bits]

/-- Deleting a node removes just the arcs at it. -/
theorem has_delete : (m.delete i).has a b ↔ m.has a b ∧ a ≠ i ∧ b ≠ i := by
  cases h : m.rows[a]? <;> simp only [has, row, delete, Array.getD_eq_getD_getElem?, Array.getElem?_mapIdx, h]
  · simp
  · simp only [Option.map_some, Option.getD_some]
    split
    · simp [*]
    · simp only [Nat.testBit_xor, Nat.testBit_and, Nat.testBit_two_pow]; grind

/-- Eliminating a node puts an arc for each path of two arcs through it. -/
theorem has_eliminate : (m.eliminate i).has a b ↔ (m.has a b ∨ m.has a i ∧ m.has i b) ∧ a ≠ i ∧ b ≠ i := by
  rw [eliminate, has_delete]
  refine and_congr_left fun _ => ?_
  simp only [has]
  generalize m.row i = through
  cases h : m.rows[a]? <;> simp only [row, Array.getD_eq_getD_getElem?, Array.getElem?_map, h]
  · simp
  · simp only [Option.map_some, Option.getD_some]
    split <;> simp [*]

/-- A matrix has the arcs of its subsets. -/
theorem has_of_subset (h : m.subset other) (has : m.has a b) : other.has a b := by
  have inside : a < m.rows.size := Nat.lt_of_not_le fun beyond => by simp [Matrix.has, row, beyond] at has
  simp only [subset, Nat.all_eq_finRange_all, List.all_eq_true, beq_iff_eq] at h
  rw [Matrix.has, ← h ⟨a, inside⟩ (List.mem_finRange _), Nat.testBit_and, Bool.and_eq_true] at has
  exact has.2

/-- A matrix is a subset of itself. -/
theorem subset_refl : m.subset m := by simp [subset, Nat.all_eq_finRange_all]

/-- In an order that ascends by some key, the arcs go forwards if the key rises along each. -/
theorem fits_of_rises {key : Nat → Nat} (sorted : order.Pairwise (key · ≤ key ·))
    (rises : ∀ a ∈ order, ∀ b ∈ order, m.has a b → key a < key b) : m.fits order := by
  induction order with
  | nil => rfl
  | cons a rest ih =>
    rw [List.pairwise_cons] at sorted
    simp only [fits, Bool.and_eq_true, Bool.not_eq_true', List.all_eq_true, ← Bool.not_eq_true]
    exact ⟨⟨fun h => Nat.lt_irrefl _ (rises a (.head _) a (.head _) h),
      fun b hb h => Nat.not_le.2 (rises b (.tail _ hb) a (.head _) h) (sorted.1 b hb)⟩,
      ih sorted.2 fun a ha b hb => rises a (.tail _ ha) b (.tail _ hb)⟩

/-- If a matrix fits an order, its arcs among those places lead forwards. -/
theorem rises_of_fits {key : Nat → Nat} (sorted : order.Pairwise (key · ≤ key ·)) (h : m.fits order)
    (ha : a ∈ order) (hb : b ∈ order) (has : m.has a b) : a ≠ b ∧ key a ≤ key b := by
  induction order with
  | nil => cases ha
  | cons c rest ih =>
    rw [List.pairwise_cons] at sorted
    simp only [fits, Bool.and_eq_true, Bool.not_eq_true', List.all_eq_true] at h
    grind

end Matrix

/-- `best` invents no outcome. -/
theorem best_subset {all : List Outcome} {o : Outcome} (h : o ∈ best all) : o ∈ all := by
  refine List.foldlRecOn (motive := fun good => ∀ o ∈ good, o ∈ all) _ _ (by simp) (fun good so new member => ?_) o h
  rw [List.mem_mergeSort] at member
  split
  · exact so
  · exact List.forall_mem_cons.2 ⟨member, so⟩

/-- Each outcome is beaten by one that `best` keeps. -/
theorem best_beats {all : List Outcome} {o : Outcome} (h : o ∈ all) : ∃ good ∈ best all, good.beats o := by
  have fold (rest good : List Outcome) (h : o ∈ rest ∨ ∃ g ∈ good, g.beats o) :
      ∃ g ∈ rest.foldl (fun good o => if good.any (·.beats o) then good else o :: good) good, g.beats o := by
    have own : o.beats o := by simp [Outcome.beats, Matrix.subset_refl]
    induction rest generalizing good with
    | nil => simpa using h
    | cons new rest ih =>
      refine ih _ ?_
      by_cases beaten : good.any (·.beats new) <;> simp only [beaten] <;> grind
  exact fold _ _ (.inl (List.mem_mergeSort.2 h))

/-- If `affords` passes, some outcome and some beside vertices fit the order within the budget. -/
theorem affords_sound {choices : List Outcome} {budget : Int} {beside : List Nat} (h : affords choices order budget beside) :
    ∃ o ∈ choices, ∃ extra : List Nat, extra ⊆ beside ∧ o.cost + extra.length ≤ budget ∧ o.reach.fits (order.filter (· ∉ extra)) := by
  induction beside generalizing order budget with
  | nil =>
    simp only [affords, List.any_eq_true, Bool.and_eq_true, decide_eq_true_eq] at h
    obtain ⟨o, member, cheap, fits⟩ := h
    exact ⟨o, member, [], by simp, by simpa using cheap, by rwa [List.filter_eq_self.2 (by simp)]⟩
  | cons b rest ih =>
    simp only [affords, Bool.or_eq_true, Bool.and_eq_true] at h
    rcases h with h | ⟨_, h⟩ <;> obtain ⟨o, member, extra, subset, cheap, fits⟩ := ih h
    · exact ⟨o, member, extra, List.subset_cons_of_subset _ subset, cheap, fits⟩
    · refine ⟨o, member, b :: extra, List.cons_subset_cons _ subset, by simp only [List.length_cons]; omega, ?_⟩
      simpa [List.filter_filter, Bool.and_comm] using fits

/-- `allOrders` tests every way to go on with distinct free places. -/
theorem allOrders_sound {test : List Nat → Bool} {free more : List Nat} {fuel : Nat} (h : allOrders test order free fuel)
    (distinct : more.Nodup) (subset : more ⊆ free) (enough : free.length ≤ fuel) : test (order ++ more) := by
  induction more generalizing order free fuel with
  | nil => cases fuel <;> simp_all [allOrders]
  | cons a rest ih =>
    have member := subset (.head _)
    have length := List.length_erase_of_mem member
    have := List.length_pos_of_mem member
    obtain ⟨fuel, rfl⟩ : ∃ n, fuel = n + 1 := ⟨fuel - 1, by omega⟩
    simp only [allOrders, Bool.and_eq_true, List.all_eq_true] at h
    rw [List.nodup_cons] at distinct
    simpa using ih (h.2 a member) distinct.2
      (fun b hb => (List.mem_erase_of_ne fun (e : b = a) => distinct.1 (e ▸ hb)).2 (subset (.tail _ hb))) (by omega)

/-- For an outcome that fits a context, the second piece has one that costs at most `gain` more. -/
theorem Boundary.transfers_sound {boundary : Boundary} {first second : List Outcome} {gain : Int} {o : Outcome}
    (h : boundary.transfers first second gain) (distinct : order.Nodup) (places : ∀ a ∈ order, a < boundary.places)
    (allowed : boundary.allows order) (member : o ∈ first) (fits : o.reach.fits order) :
    ∃ other ∈ second, ∃ extra : List Nat, extra ⊆ boundary.beside ∧ other.cost + extra.length ≤ o.cost + gain ∧
      other.reach.fits (order.filter (· ∉ extra)) := by
  have tested := allOrders_sound h distinct (fun a ha => List.mem_range.2 (places a ha)) (by simp)
  simp only [List.nil_append, allowed, Bool.not_true, Bool.false_or] at tested
  have listed : o.cost ∈ (first.filter (·.reach.fits order)).map (·.cost) := List.mem_map_of_mem (List.mem_filter.2 ⟨member, fits⟩)
  obtain ⟨least, found⟩ := Option.isSome_iff_exists.1 (List.isSome_min?_of_mem listed)
  have := (List.min?_eq_some_iff.1 found).2 _ listed
  rw [found] at tested
  obtain ⟨other, member, extra, subset, cheap, fits⟩ := affords_sound tested
  exact ⟨other, member, extra, subset, by omega, fits⟩

end Pdfvs
