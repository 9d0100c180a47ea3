import Pdfvs.Cnf.Gates
import Pdfvs.Lemmas.Grammar
import Pdfvs.Math.Formulas
/-! The clauses of the gates have a model exactly if some inputs make the asserted expressions true. -/
namespace Pdfvs
variable {twoWay : Bool} {inputs n : Nat} {value model : Nat → Bool} {gates : List Gate}

/-- The output equals its definition. -/
def Gate.Exact (value : Nat → Bool) : Gate → Prop
  | .and z a b => value z ↔ Sets value a ∧ Sets value b
  | .or z a b => value z ↔ Sets value a ∨ Sets value b
  | .not z a => value z ↔ ¬ Sets value a
  | .assert _ => True

/-- A literal over the first `n` variables that a gate may use. -/
def Operand (twoWay : Bool) (inputs n : Nat) (a : Int) : Prop := (0 < a.natAbs ∧ a.natAbs ≤ n) ∧ (twoWay ∨ -a ≤ inputs)

/-- Each gate defines the next variable from earlier ones, and `n` is the last. -/
inductive Ordered (twoWay : Bool) (inputs : Nat) : (n : Nat) → List Gate → Prop
  | nil : Ordered twoWay inputs inputs []
  | and {n gates a b} : Ordered twoWay inputs n gates → Operand twoWay inputs n a → Operand twoWay inputs n b →
    Ordered twoWay inputs (n + 1) (.and (n + 1) a b :: gates)
  | or {n gates a b} : Ordered twoWay inputs n gates → Operand twoWay inputs n a → Operand twoWay inputs n b →
    twoWay = false → Ordered twoWay inputs (n + 1) (.or (n + 1) a b :: gates)
  | not {n gates a} : Ordered twoWay inputs n gates → Operand twoWay inputs n a → twoWay →
    Ordered twoWay inputs (n + 1) (.not (n + 1) a :: gates)
  | assert {n gates a} : Ordered twoWay inputs n gates → Operand twoWay inputs n a →
    Ordered twoWay inputs n (.assert a :: gates)

/-- An operand is a literal. -/
theorem Operand.ne_zero {a : Int} (h : Operand twoWay inputs n a) : a ≠ 0 := by have := h.1.1; omega

/-- The inputs are among the variables. -/
theorem Ordered.le (h : Ordered twoWay inputs n gates) : inputs ≤ n := by induction h <;> omega

/-- Each gate that is read defines the next variable from earlier ones. -/
theorem readGates_sound (twoWay : Bool) (inputs : Nat) : Ensures (readGates twoWay inputs) fun g =>
    g.inputs = inputs ∧ Ordered g.twoWay g.inputs g.variables g.list := by
  refine .whileAt ⟨rfl, .nil⟩ fun g ⟨same, ordered⟩ => .skip fun _ => .skip fun _ => .lift fun next h => ?_
  unfold Gates.add at h
  repeat' split at h
  all_goals simp only [Gates.define, Gates.operand, bind_ok, require_ok, pure_ok, exists_unit] at h
  · obtain ⟨_, -, a, rfl⟩ := h; exact ⟨same, ordered.assert a⟩
  · obtain ⟨two, _, -, -, a, -, rfl⟩ := h; exact ⟨same, ordered.not a two⟩
  · obtain ⟨_, -, -, -, a, b, rfl⟩ := h; exact ⟨same, ordered.and a b⟩
  · obtain ⟨_, -, -, one, -, a, b, rfl⟩ := h; exact ⟨same, ordered.or a b one⟩

/-- Any inputs extend to values for which each gate is exact, whatever the later variables are. -/
theorem Ordered.evaluate (h : Ordered twoWay inputs n gates) (start : Nat → Bool) :
    ∃ value : Nat → Bool, (∀ x ≤ inputs, value x = start x) ∧
      ∀ later : Nat → Bool, (∀ x ≤ n, later x = value x) → ∀ gate ∈ gates, gate.Exact later := by
  classical
  have extend {n : Nat} {gates : List Gate} {gate : Gate} (le : inputs ≤ n) (value : Nat → Bool) (output : Prop)
      (agrees : ∀ x ≤ inputs, value x = start x)
      (exact : ∀ later : Nat → Bool, (∀ x ≤ n, later x = value x) → ∀ gate ∈ gates, gate.Exact later)
      (new : ∀ later : Nat → Bool, (later (n + 1) ↔ output) →
        (∀ {a}, Operand twoWay inputs n a → (Sets later a ↔ Sets value a)) → gate.Exact later) :
      ∃ value : Nat → Bool, (∀ x ≤ inputs, value x = start x) ∧
        ∀ later : Nat → Bool, (∀ x ≤ n + 1, later x = value x) → ∀ g ∈ gate :: gates, g.Exact later := by
    refine ⟨fun x => if x ≤ n then value x else output,
      fun x hx => (if_pos (by omega)).trans (agrees x hx), fun later same => ?_⟩
    have old (x) (hx : x ≤ n) : later x = value x := (same x (by omega)).trans (if_pos hx)
    exact List.forall_mem_cons.2 ⟨new later (by simp [same (n + 1), Nat.not_succ_le_self])
      fun a => sets_congr (old _ a.1.2), exact later old⟩
  induction h with
  | nil => exact ⟨start, fun _ _ => rfl, fun _ _ => nofun⟩
  | assert _ _ ih => exact ih.imp fun _ h => ⟨h.1, fun later same => List.forall_mem_cons.2 ⟨trivial, h.2 later same⟩⟩
  | and h a b ih =>
    obtain ⟨value, agrees, exact⟩ := ih
    exact extend h.le value _ agrees exact fun _ z old => z.trans (and_congr (old a) (old b)).symm
  | or h a b _ ih =>
    obtain ⟨value, agrees, exact⟩ := ih
    exact extend h.le value _ agrees exact fun _ z old => z.trans (or_congr (old a) (old b)).symm
  | not h a _ ih =>
    obtain ⟨value, agrees, exact⟩ := ih
    exact extend h.le value _ agrees exact fun _ z old => z.trans (not_congr (old a)).symm

/-- The clauses of `and` say that the output implies both operands, and if two-way the converse. -/
theorem models_and {a b : Int} (ha : a ≠ 0) (hb : b ≠ 0) : Models value ((Gate.and (n + 1) a b).clauses twoWay) ↔
    (value (n + 1) → Sets value a ∧ Sets value b) ∧ (twoWay → Sets value a → Sets value b → value (n + 1)) := by
  have := sets_variable (value := value) n.succ_pos
  have := sets_neg_variable (value := value) (x := n + 1)
  have := sets_neg (value := value) ha
  have := sets_neg (value := value) hb
  cases twoWay <;> simp [Models, Gate.clauses] <;> grind

/-- The clause of `or` says that the output implies one of the operands. -/
theorem models_or {a b : Int} : Models value ((Gate.or (n + 1) a b).clauses twoWay) ↔
    (value (n + 1) → Sets value a ∨ Sets value b) := by
  have := sets_neg_variable (value := value) (x := n + 1)
  simp [Models, Gate.clauses]
  grind

/-- The clauses of `not` say that the output is the operand's negation. -/
theorem models_not {a : Int} (ha : a ≠ 0) : Models value ((Gate.not (n + 1) a).clauses twoWay) ↔
    (value (n + 1) ↔ ¬ Sets value a) := by
  have := sets_variable (value := value) n.succ_pos
  have := sets_neg_variable (value := value) (x := n + 1)
  have := sets_neg (value := value) ha
  simp [Models, Gate.clauses]
  grind

/-- The clause of `assert` says that the literal is true. -/
theorem models_assert {a : Int} : Models value ((Gate.assert a).clauses twoWay) ↔ Sets value a := by
  simp [Models, Gate.clauses]

/-- Exact values are a model if they make the assertions true. -/
theorem Ordered.models (h : Ordered twoWay inputs n gates) (exact : ∀ gate ∈ gates, gate.Exact value)
    (asserted : ∀ a, .assert a ∈ gates → Sets value a) : ∀ gate ∈ gates, Models value (gate.clauses twoWay) := by
  induction h with
  | nil => nofun
  | and _ a b ih | or _ a b _ ih | not _ a _ ih | assert _ a ih =>
    have ⟨first, rest⟩ := List.forall_mem_cons.1 exact
    refine List.forall_mem_cons.2 ⟨?_, ih rest fun a h => asserted a (.tail _ h)⟩
    first
    | exact (models_and a.ne_zero b.ne_zero).2 ⟨first.1, fun _ a b => first.2 ⟨a, b⟩⟩
    | exact models_or.2 first.1
    | exact (models_not a.ne_zero).2 first
    | exact models_assert.2 (asserted _ (.head _))

/-- What a model makes true stays so when each gate is set to its definition. -/
theorem Ordered.raise (h : Ordered twoWay inputs n gates) (agrees : ∀ x ≤ inputs, value x = model x)
    (exact : ∀ gate ∈ gates, gate.Exact value) (models : ∀ gate ∈ gates, Models model (gate.clauses twoWay)) :
    (∀ a, Operand twoWay inputs n a → Sets model a → Sets value a) ∧ ∀ a, .assert a ∈ gates → Sets value a := by
  have extend {n} (le : inputs ≤ n) (old : ∀ a, Operand twoWay inputs n a → Sets model a → Sets value a)
      (up : model (n + 1) → value (n + 1)) (down : twoWay → value (n + 1) → model (n + 1))
      (a) (operand : Operand twoWay inputs (n + 1) a) : Sets model a → Sets value a := by
    by_cases earlier : a.natAbs ≤ n
    · exact old a ⟨⟨operand.1.1, earlier⟩, operand.2⟩
    have last : a.natAbs = n + 1 := by have := operand.1.2; omega
    simp only [Sets, last]
    by_cases positive : 0 < a
    · simpa [positive] using up
    · simpa [positive] using mt (down (operand.2.resolve_right (by omega)))
  have lower {n a} (old : ∀ a, Operand twoWay inputs n a → Sets model a → Sets value a) (two : twoWay)
      (h : Operand twoWay inputs n a) : Sets value a → Sets model a := by
    have := old (-a) ⟨by simpa using h.1, .inl two⟩
    rw [sets_neg h.ne_zero, sets_neg h.ne_zero] at this
    exact fun yes => Classical.byContradiction (this · yes)
  induction h with
  | nil => exact ⟨fun a h => (sets_congr (agrees _ h.1.2)).2, nofun⟩
  | and h a b ih =>
    rw [List.forall_mem_cons] at exact models
    have ⟨old, asserted⟩ := ih exact.2 models.2
    have ⟨implies, back⟩ := (models_and a.ne_zero b.ne_zero).1 models.1
    exact ⟨extend h.le old (fun z => exact.1.2 ((implies z).imp (old _ a) (old _ b)))
      fun two z => back two (lower old two a (exact.1.1 z).1) (lower old two b (exact.1.1 z).2), by simpa using asserted⟩
  | or h a b one ih =>
    rw [List.forall_mem_cons] at exact models
    have ⟨old, asserted⟩ := ih exact.2 models.2
    exact ⟨extend h.le old (fun z => exact.1.2 ((models_or.1 models.1 z).imp (old _ a) (old _ b)))
      (by simp [one]), by simpa using asserted⟩
  | not h a two ih =>
    rw [List.forall_mem_cons] at exact models
    have ⟨old, asserted⟩ := ih exact.2 models.2
    have equal := (models_not a.ne_zero).1 models.1
    exact ⟨extend h.le old (fun z => exact.1.2 (mt (lower old two a) (equal.1 z)))
      fun _ z => equal.2 (mt (old _ a) (exact.1.1 z)), by simpa using asserted⟩
  | assert _ a ih =>
    rw [List.forall_mem_cons] at exact models
    have ⟨old, asserted⟩ := ih exact.2 models.2
    exact ⟨old, by simpa using ⟨old _ a (models_assert.1 models.1), asserted⟩⟩

end Pdfvs
