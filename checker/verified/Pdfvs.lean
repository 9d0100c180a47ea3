import Pdfvs.Sound
/-! A checker of the certificates of SPEC.md, with a proof that it is right. `Pdfvs/Claims.lean` says what
`Pdfvs.sound` means. The build fails if the proof uses any axiom but Lean's own three. -/

/-- info: 'Pdfvs.sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms Pdfvs.sound
