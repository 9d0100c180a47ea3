import Pdfvs.Cnf.Circuit
import Pdfvs.Lemmas.Cnf.Gates
import Std.Data.HashMap.Lemmas
import Std.Data.HashSet.Lemmas
/-! What the expressions of a circuit mean, and why I4 has the answer that its goals encode. -/
namespace Pdfvs
variable {value : Nat → Bool} {c : Circuit} {x y : Expression} {P Q : Prop}

/-- The signal is true under these values. -/
def Signal.Holds (value : Nat → Bool) : Signal → Prop
  | .constant truth => truth
  | .literal x positive => value x = positive

@[simp] theorem Signal.holds_not {n : Signal} : n.not.Holds value ↔ ¬ n.Holds value := by
  cases n <;> simp [not, Holds, Bool.eq_not]

/-- If some gate computes the expression, it is true exactly if `P` is. -/
def Means (value : Nat → Bool) (e : Expression) (P : Prop) : Prop := ∀ n, e = some n → (n.Holds value ↔ P)

/-- A meaning may be exchanged for an equivalent one. -/
theorem Means.congr (h : Means value x P) (same : P ↔ Q) : Means value x Q := fun n e => (h n e).trans same

/-- An expression that no gate computes may be given any meaning. -/
theorem Means.unbuilt : Means value none P := nofun

/-- A signal means that it holds. -/
theorem Means.signal {n : Signal} : Means value (some n) (n.Holds value) := by rintro _ ⟨⟩; rfl

/-- A constant means its truth value. -/
theorem Means.constant (truth : Bool) : Means value (.constant truth) truth := .signal

/-- An input means that its variable is true. -/
theorem Means.input (v : Nat) : Means value (.input v) (value v) := .signal

/-- A negated expression means the negation. -/
theorem Means.not (h : Means value x P) : Means value x.not ¬ P := by
  intro n e
  obtain ⟨m, is, rfl⟩ := Option.map_eq_some_iff.1 e
  rw [Signal.holds_not, h m is]

/-- The tables of the circuit are right about these values. -/
structure Circuit.Fits (c : Circuit) (value : Nat → Bool) : Prop where
  conjunctions : ∀ x y : Signal, Means value c.conjunctions[(x, y)]? (x.Holds value ∧ y.Holds value)
  repeats : ∀ z, Means value (c.repeats.get z) (value z)

namespace Circuit.Fits

/-- The circuit without gates fits any values. -/
theorem empty : Fits {} value := ⟨by simp [Means], by simp [Means, Table.get]⟩

/-- The signal of a literal holds exactly if the literal is true. -/
theorem signal (fits : c.Fits value) (a : Int) : (c.signal a).Holds value ↔ Sets value a := by
  have : ((c.repeats.get a.natAbs).getD (.literal a.natAbs true)).Holds value ↔ value a.natAbs := by
    cases e : c.repeats.get a.natAbs
    · rfl
    · exact fits.repeats _ _ e
  by_cases h : 0 < a <;> simp [Circuit.signal, Sets, h, this]

/-- `Circuit.and` means the conjunction. -/
theorem and (fits : c.Fits value) (hx : Means value x P) (hy : Means value y Q) : Means value (c.and x y) (P ∧ Q) := by
  have constant {e P truth} (h : Means value e P) (is : e = .constant truth) : truth ↔ P := h _ is
  unfold Circuit.and
  split
  · next h => exact (Means.constant false).congr (by have := @constant x P false hx; have := @constant y Q false hy; grind)
  split
  · next h =>
    rcases h with h | rfl
    · exact hy.congr (by simp [← constant hx h])
    · exact fun n e => by rw [← hx n e, ← hy n e, and_self]
  split
  · next h => exact hx.congr (by simp [← constant hy h])
  match x, y with
  | none, _ | some _, none => exact .unbuilt
  | some a, some b => exact (fits.conjunctions a b).congr (and_congr (hx a rfl) (hy b rfl))

/-- `Circuit.or` means the disjunction. -/
theorem or (fits : c.Fits value) (hx : Means value x P) (hy : Means value y Q) : Means value (c.or x y) (P ∨ Q) :=
  (fits.and hx.not hy.not).not.congr (by grind)

/-- `Circuit.any` means that the start or one of the items holds. -/
theorem any {α} (fits : c.Fits value) {items : List α} {f : α → Expression} {R : α → Prop} (start : Means value x P)
    (each : ∀ a ∈ items, Means value (f a) (R a)) : Means value (c.any x items f) (P ∨ ∃ a ∈ items, R a) := by
  induction items generalizing x P with
  | nil => exact start.congr (by simp)
  | cons a rest ih =>
    rw [List.forall_mem_cons] at each
    exact (ih (fits.or start each.1) each.2).congr (by simp [or_assoc])

/-- A variable may be recorded as repeating a signal of the same value. -/
theorem set (fits : c.Fits value) {z : Nat} {n : Signal} (h : n.Holds value ↔ value z) :
    Fits { c with repeats := c.repeats.set z n } value :=
  ⟨fits.conjunctions, fun v => by
    simp only [Table.get_set]
    split
    · exact Means.signal.congr (‹v = z› ▸ h)
    · exact fits.repeats v⟩

/-- A variable may be recorded as the AND that it equals. -/
theorem conjoin (fits : c.Fits value) {z : Nat} {positive : Bool} {a b : Signal}
    (h : value z = positive ↔ a.Holds value ∧ b.Holds value) : (c.conjoin z positive a b).Fits value := by
  unfold Circuit.conjoin
  split
  · next known e =>
    have := (fits.and .signal .signal known e).trans h.symm
    exact fits.set (by cases positive <;> simp [this])
  · refine ⟨fun u v => ?_, fits.repeats⟩
    simp only [Std.HashMap.getElem?_insert, beq_iff_eq, Prod.mk.injEq]
    split
    · next e => exact Means.signal.congr (e.1 ▸ e.2 ▸ h.trans and_comm)
    split
    · next e => exact Means.signal.congr (e.1 ▸ e.2 ▸ h)
    · exact fits.conjunctions u v

/-- The circuit of the gates fits any values in which each output equals its definition. -/
theorem of_exact {gates : List Gate} (exact : ∀ gate ∈ gates, gate.Exact value) :
    (gates.foldr Circuit.add {}).Fits value := by
  induction gates with
  | nil => exact empty
  | cons gate rest ih =>
    obtain ⟨exact, rest⟩ := List.forall_mem_cons.1 exact
    have fits := ih rest
    cases gate with
    | and z a b => exact fits.conjoin (by rwa [fits.signal, fits.signal])
    | or z a b => exact fits.conjoin (by simpa [fits.signal] using not_congr exact)
    | not z a => exact fits.set (by rw [Signal.holds_not, fits.signal]; exact exact.symm)
    | assert _ => exact fits

end Circuit.Fits

/-- The goals together say `P`, as far as gates compute them. -/
structure Demand (value : Nat → Bool) (goals : List Expression) (P : Prop) : Prop where
  met : (∀ e ∈ goals, ∃ n, e = some n ∧ n.Holds value) → P
  meets : P → ∀ n, some n ∈ goals → n.Holds value

namespace Demand
variable {α : Type} {goals more : List Expression} {items : List α} {R : α → Prop}

/-- What goals say may be exchanged for something equivalent. -/
theorem congr (h : Demand value goals P) (same : P ↔ Q) : Demand value goals Q := propext same ▸ h

/-- No goals are needed for what is true. -/
theorem nil (h : P) : Demand value [] P := ⟨fun _ => h, fun _ => nofun⟩

/-- A single goal says what it means. -/
theorem one (h : Means value x P) : Demand value [x] P :=
  ⟨fun all => let ⟨n, e, holds⟩ := all x (.head _); (h n e).1 holds,
    fun p n m => (h n (List.mem_singleton.1 m).symm).2 p⟩

/-- Two lists of goals say the conjunction. -/
theorem append (a : Demand value goals P) (b : Demand value more Q) : Demand value (goals ++ more) (P ∧ Q) :=
  ⟨fun all => (List.forall_mem_append.1 all).imp a.met b.met,
    fun h n m => (List.mem_append.1 m).elim (a.meets h.1 n) (b.meets h.2 n)⟩

/-- A list of goals for each item says something of them all. -/
theorem flatMap {f : α → List Expression} (each : ∀ a ∈ items, Demand value (f a) (R a)) :
    Demand value (items.flatMap f) (∀ a ∈ items, R a) :=
  ⟨fun all a h => (each a h).met (List.forall_mem_flatMap.1 all a h),
    fun all n m => let ⟨a, h, m⟩ := List.mem_flatMap.1 m; (each a h).meets (all a h) n m⟩

/-- A goal for each item says something of them all. -/
theorem map {f : α → Expression} (each : ∀ a ∈ items, Means value (f a) (R a)) :
    Demand value (items.map f) (∀ a ∈ items, R a) :=
  List.map_eq_flatMap ▸ flatMap fun a h => one (each a h)

end Demand

/-- The goals can be met exactly if `yes`, and then by a choice of the inputs alone. -/
def Encodes (inputs : Nat) (goals : Circuit → List Expression) (yes : Prop) : Prop :=
  ∃ P : (Nat → Bool) → Prop, (∀ c value, c.Fits value → Demand value (goals c) (P value)) ∧ (∀ value, P value → yes) ∧
    (yes → ∃ start : Nat → Bool, ∀ value, (∀ x ≤ inputs, value x = start x) → P value)

/-- **I4 has the answer that its goals encode.** -/
theorem Gates.assert_sound {g : Gates} {goals : Circuit → List Expression} {yes : Prop}
    (ordered : Ordered g.twoWay g.inputs g.variables g.list) (encodes : Encodes g.inputs goals yes)
    (h : g.assert goals = .ok ()) : g.formula.Yes ↔ yes := by
  obtain ⟨P, demand, sound, complete⟩ := encodes
  simp only [Gates.assert, bind_ok, require_ok, exists_unit, List.all_eq_true, Std.HashSet.contains_ofList,
    List.contains_iff_mem, List.mem_filter, List.mem_filterMap, decide_eq_true_eq] at h
  simp only [Formula.Yes, Gates.formula, models_flatMap, List.mem_reverse]
  constructor
  · rintro ⟨model, models⟩
    obtain ⟨value, agrees, exact⟩ := ordered.evaluate model
    have exact := exact value fun _ _ => rfl
    have fits := Circuit.Fits.of_exact exact
    refine sound value ((demand _ _ fits).met fun e goal => ?_)
    by_cases always : e = .constant true
    · exact ⟨_, always, rfl⟩
    obtain ⟨gate, member, is⟩ := h.1 e ⟨goal, always⟩
    cases gate <;> cases is
    exact ⟨_, rfl, (fits.signal _).2 ((ordered.raise agrees exact models).2 _ member)⟩
  · intro yes
    obtain ⟨start, meets⟩ := complete yes
    obtain ⟨value, agrees, exact⟩ := ordered.evaluate start
    have exact := exact value fun _ _ => rfl
    have fits := Circuit.Fits.of_exact exact
    exact ⟨value, ordered.models exact fun a member =>
      (fits.signal a).1 ((demand _ _ fits).meets (meets value agrees) _ (h.2 _ ⟨_, member, rfl⟩).1)⟩

/-- A goal that is constantly false refutes the instance. -/
theorem Encodes.refute {inputs : Nat} {goals : Circuit → List Expression} {yes : Prop}
    (encodes : Encodes inputs goals yes) (never : .constant false ∈ goals {}) : ¬ yes := fun h =>
  let ⟨_, demand, _, complete⟩ := encodes
  let ⟨start, meets⟩ := complete h
  nomatch (demand _ start .empty).meets (meets start fun _ _ => rfl) _ never

end Pdfvs
