import Pdfvs.Lemmas.Merged.Records
import Pdfvs.Math.Quotient
import Pdfvs.Merged
import Std.Data.HashSet.Lemmas
/-! I3 has the answer of I2. -/
namespace Pdfvs
variable {dual g : Gsca} {classOf : Nat → Nat} {classes a b j : Nat}

/-- `between` lists the images of the arcs, without loops. -/
theorem mem_between {arcs : List (Nat × Nat)} :
    (a, b) ∈ between classOf arcs ↔ (∃ x y, (x, y) ∈ arcs ∧ classOf x = a ∧ classOf y = b) ∧ a ≠ b := by
  simp [between]; grind

/-- The image of a group is that of its arcs, without loops and base arcs. -/
theorem Gsca.mem_image {base : Std.HashSet (Nat × Nat)} : (a, b) ∈ (dual.image classOf base j).arcs ↔
    ((∃ x y, dual.network.arc j x y ∧ classOf x = a ∧ classOf y = b) ∧ a ≠ b) ∧ (a, b) ∉ base := by
  simp only [image, List.mem_filter, mem_between, network]
  cases dual.groups[j]? <;> simp

/-- I3 is I2 with each class merged, and has its budget. -/
theorem Gsca.quotient_sound {listed : List Nat} (h : dual.quotient classes classOf listed = .ok g) :
    g.k = dual.k ∧ Network.Merges dual.network g.network classOf (listed[·]?.getD 0) := by
  simp only [quotient, bind_ok, require_ok, exists_unit, pure_ok] at h
  obtain ⟨standIn, -, stands, rfl⟩ := h
  have inBase {a : Nat × Nat} : a ∈ Std.HashSet.ofList (between classOf dual.base) ↔ a ∈ between classOf dual.base := by simp
  generalize Std.HashSet.ofList (between classOf dual.base) = base at *
  generalize e : Gsca.mk .. = g
  have isBase {a b} : g.network.base a b ↔ (a, b) ∈ base := e ▸ Std.HashSet.mem_toList
  have isArc {i a b} : g.network.arc i a b ↔ ∃ j, listed[i]? = some j ∧ (a, b) ∈ (dual.image classOf base j).arcs := by
    subst e
    simp only [network, List.getElem?_toArray, List.getElem?_map]
    cases listed[i]? <;> simp
  refine ⟨e ▸ rfl, fun a b => isBase.trans (inBase.trans mem_between), fun i a b arc => ?_,
    fun i a b arc x y old ne new => ?_, fun j => ⟨standIn.get j, fun x y old ne new => ?_⟩⟩
  · obtain ⟨j, hj, arc⟩ := isArc.1 arc
    obtain ⟨⟨⟨x, y, old, hx, hy⟩, ne⟩, -⟩ := mem_image.1 arc
    exact ⟨x, y, by simpa only [hj, Option.getD_some] using old, hx, hy, ne⟩
  · obtain ⟨j, hj, -⟩ := isArc.1 arc
    exact isArc.2 ⟨j, hj, mem_image.2 ⟨⟨⟨x, y, by simpa only [hj, Option.getD_some] using old, rfl, rfl⟩, ne⟩, mt isBase.2 new⟩⟩
  · have arc := mem_image.2 ⟨⟨⟨x, y, old, rfl, rfl⟩, ne⟩, mt isBase.2 new⟩
    obtain ⟨group, listed, same⟩ := Option.map_eq_some_iff.1 <|
      (stands j (Array.getElem?_eq_some_iff.1 old.choose_spec.1).1).resolve_left (List.ne_nil_of_mem arc)
    exact e ▸ ⟨group, listed, same ▸ arc⟩

/-- In classes that pass, each face is safe to treat as one with a chosen member. -/
theorem Gsca.checkClasses_sound {retained : List Nat} {classOf : Table Nat}
    (regular : dual.network.Regular dual.vertices) (h : dual.checkClasses retained classes classOf = .ok ()) :
    ∃ (same : Nat → Nat → Prop) (member : Nat → Nat), dual.network.Safe same dual.k.toNat ∧
      ∀ x < dual.vertices, x ≠ member (classOf.get x) → same x (member (classOf.get x)) := by
  simp only [checkClasses, bind_ok, require_ok, exists_unit, Bool.and_eq_true, List.all_eq_true] at h
  obtain ⟨⟨enough, -⟩, -, -, records⟩ := h
  refine ⟨_, fun c => Classical.epsilon fun y => y < dual.vertices ∧ classOf.get y = c,
    safe_of_sameRecords regular (fun x h => by simpa using enough x h) records, fun x hx _ => ?_⟩
  have member := Classical.epsilon_spec (p := fun y => y < dual.vertices ∧ classOf.get y = classOf.get x) ⟨x, hx, rfl⟩
  exact ⟨hx, member.1, member.2.symm⟩

/-- **I2 and I3 have the same answer**, and I3 has what the encodings need. -/
theorem merged_sound (regular : dual.network.Regular dual.vertices) (tight : dual.network.Tight) :
    Ensures (merged dual) fun g => (g.Yes ↔ dual.Yes) ∧ g.network.Tight := by
  refine .skip fun _ => .skip fun _ => .skip fun _ => .skip fun _ => .skip fun _ => .skip fun _ =>
    .rule fun _ classes => .skip fun _ => .skip fun _ => .rule fun g quotient => .skip fun _ => .pure ?_
  obtain ⟨same, member, safe, members⟩ := Gsca.checkClasses_sound regular classes
  obtain ⟨budget, merges⟩ := Gsca.quotient_sound quotient
  refine ⟨⟨fun ⟨chosen, few, solves⟩ => ?_, fun ⟨chosen, few, solves⟩ => ?_⟩, merges.tight tight⟩
  · obtain ⟨groups, fewer, solves⟩ := merges.backward regular safe members (by omega) solves
    exact ⟨groups, by omega, solves⟩
  · obtain ⟨groups, fewer, solves⟩ := merges.forward solves
    exact ⟨groups, by omega, solves⟩

end Pdfvs
