import Pdfvs.Grammar
/-! How to reason about rules and checks. The `simp` lemmas turn `rule = .ok a` into the conditions of
the rule. A check is followed line by line with `Ensures`. -/
namespace Pdfvs
variable {α β σ : Type}

@[simp] theorem bind_ok {ε} {x : Except ε α} {f : α → Except ε β} {b : β} :
    x >>= f = .ok b ↔ ∃ a, x = .ok a ∧ f a = .ok b := by
  cases x <;> simp [bind, Except.bind]

@[simp] theorem map_ok {ε} {x : Except ε α} {f : α → β} {b : β} :
    f <$> x = .ok b ↔ ∃ a, x = .ok a ∧ f a = b := by
  cases x <;> simp [Functor.map, Except.map]

@[simp] theorem pure_ok {ε} {a b : α} : (pure a : Except ε α) = .ok b ↔ a = b := by
  simp [pure, Except.pure]

@[simp] theorem require_ok {p : Prop} [Decidable p] {code reason : String} {u : Unit} :
    require p code reason = .ok u ↔ p := by
  unfold require; split <;> simp [*]

@[simp] theorem reject_ok {code reason : String} {a : α} : reject code reason = .ok a ↔ False := by
  simp [reject]

@[simp] theorem exists_unit {p : Unit → Prop} : (∃ u, p u) ↔ p () := ⟨fun ⟨_, h⟩ => h, fun h => ⟨_, h⟩⟩

/-- The loop tests each number below `n`. -/
theorem all_below {n : Nat} {test : Nat → Bool} : (n.all fun i _ => test i) ↔ ∀ i < n, test i := by
  simp [Nat.all_eq_finRange_all, Fin.forall_iff]

/-- A position that `index` returns is in range. -/
theorem index_lt {what : String} {n i : Nat} {number : Int} (h : index what n number = .ok i) : i < n := by
  simp only [index, bind_ok, require_ok, pure_ok, exists_unit] at h
  omega

/-- An invariant of a fold, which may speak of the items so far. -/
theorem foldlM_ok {ε} {f : σ → α → Except ε σ} (P : List α → σ → Prop) {items : List α} {s t : σ}
    (h : items.foldlM f s = .ok t) (start : P [] s)
    (step : ∀ done a s t, a ∈ items → P done s → f s a = .ok t → P (done ++ [a]) t) : P items t := by
  induction items generalizing s P with
  | nil => simp only [List.foldlM_nil, pure_ok] at h; exact h ▸ start
  | cons a rest ih =>
    simp only [List.foldlM_cons, bind_ok] at h
    obtain ⟨s', first, h⟩ := h
    exact ih (fun done => P (a :: done)) h (step [] a s s' (by simp) start first)
      fun done b s t hb => step (a :: done) b s t (by simp [hb])

/-- Whatever the check returns, on any certificate, satisfies `P`. -/
structure Ensures (check : Check α) (P : α → Prop) : Prop where
  run : ∀ c a c', check c = .ok a c' → P a

namespace Ensures
variable {P Q : α → Prop} {R : β → Prop} {m : Check α} {f : α → Check β}

/-- What is ensured may be weakened. -/
theorem mono (h : Ensures m P) (imp : ∀ a, P a → Q a) : Ensures m Q :=
  ⟨fun c a c' e => imp a (h.run c a c' e)⟩

/-- A check that ensures each of many things ensures them all. -/
theorem all {ι : Sort _} {P : ι → α → Prop} (h : ∀ i, Ensures m (P i)) : Ensures m fun a => ∀ i, P i a :=
  ⟨fun c a c' e i => (h i).run c a c' e⟩

/-- Returning a value ensures what is true of it. -/
theorem pure {a : α} (h : P a) : Ensures (pure a) P :=
  ⟨fun _ _ _ e => by cases e; exact h⟩

/-- The second of two checks may assume what the first ensures. -/
theorem bind (first : Ensures m P) (rest : ∀ a, P a → Ensures (f a) R) : Ensures (m >>= f) R := by
  refine ⟨fun c b c' e => ?_⟩
  simp only [Bind.bind, EStateM.bind] at e
  split at e
  · next a c₁ h => exact (rest a (first.run _ _ _ h)).run _ _ _ e
  · cases e

/-- Passes over a line from which nothing is needed. -/
theorem skip (rest : ∀ a, Ensures (f a) R) : Ensures (m >>= f) R :=
  bind (P := fun _ => True) ⟨fun _ _ _ _ => trivial⟩ fun a _ => rest a

/-- Blaming a line changes nothing that a rule ensures. -/
theorem blame {line : Nat} {rule : Rule α} (h : ∀ a, rule = .ok a → P a) : Ensures (blame line rule) P := by
  refine ⟨fun c a c' e => ?_⟩
  cases rule <;> cases e
  exact h _ rfl

/-- A rule ensures the same as a check. -/
theorem lift {rule : Rule α} (h : ∀ a, rule = .ok a → P a) : Ensures (liftM rule) P :=
  ⟨fun c => (blame (line := c.line) h).run c⟩

/-- A line that runs a rule. -/
theorem rule {rule : Rule α} (rest : ∀ a, rule = .ok a → Ensures (f a) R) : Ensures (liftM rule >>= f) R :=
  bind (lift fun _ h => h) rest

/-- What follows a `require` may assume its condition. -/
theorem require {p : Prop} [Decidable p] {code reason : String} {f : Unit → Check β}
    (rest : p → Ensures (f ()) R) : Ensures (liftM (require p code reason) >>= f) R :=
  rule fun _ h => rest (require_ok.1 h)

/-- Each branch may assume the outcome of the test. -/
theorem ite {p : Prop} [Decidable p] {yes no : Check α} (ifYes : p → Ensures yes P) (ifNo : ¬ p → Ensures no P) :
    Ensures (if p then yes else no) P := by
  split
  · exact ifYes ‹_›
  · exact ifNo ‹_›

/-- A loop ensures its invariant. -/
theorem whileAt {P : σ → Prop} {test : σ → Statement → Bool} {step : σ → Check σ} {state : σ} (start : P state)
    (keeps : ∀ s, P s → Ensures (step s) P) : Ensures (whileAt test step state) P := by
  have loop : ∀ fuel s, P s → Ensures (whileAt.loop test step fuel s) P := by
    intro fuel
    induction fuel with
    | zero => exact fun _ h => pure h
    | succ fuel ih => exact fun s h => skip fun _ => ite (fun _ => bind (keeps s h) ih) fun _ => pure h
  exact ⟨fun c => (loop _ _ start).run c⟩

/-- A counted loop ensures its invariant, at the count. -/
theorem times (P : Nat → σ → Prop) {step : σ → Check σ} {count : Nat} {state : σ} (start : P 0 state)
    (keeps : ∀ i s, P i s → Ensures (step s) (P (i + 1))) : Ensures (times step count state) (P count) := by
  induction count generalizing state P with
  | zero => exact pure start
  | succ count ih => exact bind (keeps 0 _ start) fun _ h => ih (fun i => P (i + 1)) h fun i => keeps (i + 1)

/-- What a check ensures holds of its result on any text. -/
theorem on {text : ByteArray} {a : α} (h : Ensures m P) (e : m.on text = .ok a) : P a := by
  simp only [Check.on] at e
  split at e <;> cases e
  next run => exact (skip fun _ => h).run _ _ _ run

end Ensures
end Pdfvs
