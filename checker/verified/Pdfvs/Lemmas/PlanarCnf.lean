import Pdfvs.Lemmas.Data.Search
import Pdfvs.Lemmas.Grammar
import Pdfvs.Math.Formulas
import Pdfvs.PlanarCnf
/-! I5 has the answer of I4. -/
namespace Pdfvs
variable {s : Chains} {source : Formula} {model value : Nat → Bool} {t : Template} {slots : Array Nat}

/-- A literal of a template has the value of the variable in its slot. -/
theorem sets_instantiate {a : Int} : Sets model (instantiate slots a) ↔ Sets (fun i => model (inSlot slots i)) a := by
  unfold instantiate
  split
  · rw [sets_variable (x := inSlot ..) (Nat.succ_pos _)]; simp [Sets, *]
  · rw [sets_neg_variable]; simp [Sets, *]

/-- A model satisfies a template's copy exactly if the values in its slots satisfy the template. -/
theorem models_template : Models model (Wiring.template t slots).clauses ↔ Models (fun i => model (inSlot slots i)) t.clauses := by
  simp only [Models, Wiring.clauses, List.forall_mem_map]
  refine forall_congr' fun clause => imp_congr_right fun _ => ⟨?_, fun ⟨a, m, h⟩ => ⟨_, List.mem_map_of_mem m, sets_instantiate.2 h⟩⟩
  rintro ⟨_, m, h⟩
  obtain ⟨a, m', rfl⟩ := List.mem_map.1 m
  exact ⟨a, m', sets_instantiate.1 h⟩

/-- In each template a copy implies its input, and but for `swap` it equals it. -/
theorem Template.says (h : Models value t.clauses) : ∀ i < t.inputs,
    (value (t.inputs + i + 1) → value (i + 1)) ∧ (t ≠ .swap → value (i + 1) → value (t.inputs + i + 1)) := by
  cases t <;> simp [Models, Sets, clauses, inputs, Nat.forall_lt_succ_right] at h ⊢ <;> grind

/-- The value of an inner variable, where copies of values `a` and `b` cross. -/
def Template.inner (t : Template) (a b : Bool) (slot : Nat) : Bool :=
  (if t = .swap then [a && !b, !a && !b, !a && b, a && b, b] else [a && b, a && !b, !a && !b, !a && b, !a]).getD (slot - 5) false

/-- The value of a variable of I5, given those of I4. -/
def Purpose.under (value : Nat → Bool) : Purpose → Bool
  | .unused => false
  | .copy x => value x
  | .inner t slot a b => t.inner (value a) (value b) slot

/-- Each template can be satisfied with its copies equal to its inputs. -/
theorem Template.admits {a b : Nat} (h : ∀ i < t.slots, model (i + 1) = (t.purpose a b (i + 1)).under value) :
    Models model t.clauses := by
  cases t <;> simp [Template.slots, Nat.forall_lt_succ_right, purpose, Purpose.under, inner] at h <;>
    simp [Models, Sets, clauses, h] <;> cases value a <;> cases value b <;> simp

/-- Along a chain of copies, values can only fall from true to false. -/
theorem Chains.falls {links : Nat → List (Nat × Bool)}
    (linked : ∀ y, ∀ link ∈ links y, (model y → model link.1) ∧ (link.2 = false → model link.1 → model y))
    (follows : ∀ x, ∀ y ≤ s.variables, s.purpose.get y = .copy x → s.Follows (links y) x y) {x y z : Nat}
    (hy : y ≤ s.variables) (hz : z ≤ s.variables) (copyY : s.purpose.get y = .copy x) (copyZ : s.purpose.get z = .copy x)
    (deeper : s.depth.get y ≤ s.depth.get z) : model z → model y := by
  have level (y) (hy : y ≤ s.variables) (copy : s.purpose.get y = .copy x) :
      (model (s.firstAt x (s.depth.get y)) → model y) ∧ (model y → ∀ d ≤ s.depth.get y, model (s.firstAt x d)) := by
    induction y using Nat.strongRecOn with | _ y ih
    obtain ⟨top, first⟩ | ⟨link, member, earlier, copied, step⟩ := follows x y hy copy
    · simp [top, first]
    have ⟨up, down⟩ := ih _ earlier (by omega) copied
    have ⟨implies, equals⟩ := linked y link member
    obtain ⟨twoWay, same⟩ | ⟨next, first⟩ := step
    · exact same ▸ ⟨fun h => equals twoWay (up h), fun h => down (implies h)⟩
    · exact ⟨by simp [first], fun h d le => if e : d = s.depth.get y then by rwa [e, first] else down (implies h) d (by omega)⟩
  exact fun h => (level y hy copyY).1 ((level z hz copyZ).2 h _ deeper)

/-- **I5 has the answer of I4.** A model of I4 extends with all copies equal, and one of I5 gives each
variable the value of its home copy. -/
theorem Chains.check_sound (h : s.check source = .ok ()) : s.formula.Yes ↔ source.Yes := by
  simp only [check, bind_ok, require_ok, exists_unit, List.all_eq_true, decide_eq_true_eq] at h
  obtain ⟨originals, allows, follows⟩ := h
  simp only [Formula.Yes, formula, models_flatMap, ← originals]
  constructor
  · rintro ⟨model, models⟩
    have falls := @falls s model (byKey s.variables (s.wiring.toList.flatMap Wiring.links)).get
      (fun y link member => by
        obtain ⟨w | _, wired, member⟩ := List.mem_flatMap.1 (mem_byKey.1 member)
        · obtain ⟨i, hi, is⟩ := List.mem_map.1 member
          cases is
          simpa using Template.says (models_template.1 (models _ wired)) i (List.mem_range.1 hi)
        · cases member)
      fun x y hy copy => by simpa only [copy, Purpose.origin, forall_const] using follows y (by omega)
    refine ⟨fun x => model (s.home.get x), fun clause member => ?_⟩
    obtain ⟨_ | literals, wired, ⟨⟩⟩ := List.mem_filterMap.1 member
    obtain ⟨_, image, sets⟩ := models _ wired _ (.head _)
    obtain ⟨pair, member, rfl⟩ := List.mem_map.1 image
    obtain ⟨⟨bound, copy, sign⟩, homeBound, home, order⟩ := allows _ wired pair member
    refine ⟨_, List.mem_map_of_mem member, ?_⟩
    by_cases positive : 0 < pair.1 <;>
      simp only [Sets, sign, positive, decide_true, decide_false, if_true, if_false] at sets order ⊢
    · exact falls homeBound bound home copy order sets
    · simpa [sets] using mt (falls bound homeBound copy home order)
  · rintro ⟨value, models⟩
    refine ⟨fun y => (s.purpose.get y).under value, fun w wired => ?_⟩
    cases w with
    | template t slots => exact models_template.2 (t.admits fun i hi => congrArg _ (allows _ wired i hi))
    | clause literals =>
      obtain ⟨_, literal, sets⟩ := models _ (List.mem_filterMap.2 ⟨_, wired, rfl⟩)
      obtain ⟨pair, member, rfl⟩ := List.mem_map.1 literal
      obtain ⟨-, copy, sign⟩ := (allows _ wired pair member).1
      exact List.forall_mem_singleton.2 ⟨_, List.mem_map_of_mem member, by simpa only [Sets, copy, sign, Purpose.under] using sets⟩

/-- **I4 and I5 have the same answer.** -/
theorem planarCnf_sound (source : Formula) : Ensures (planarCnf source) fun f => f.Yes ↔ source.Yes :=
  .skip fun _ => .skip fun _ => .skip fun _ => .bind (.blame fun _ => Chains.check_sound) fun _ same =>
    .skip fun _ => .skip fun _ => .pure same

end Pdfvs
