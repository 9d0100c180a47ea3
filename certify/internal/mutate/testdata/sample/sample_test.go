package sample

import "testing"

func TestWithin(t *testing.T) {
	if !Within(5, 5) || Within(9, 5) {
		t.Fail()
	}
}

func TestSteps(t *testing.T) {
	if Steps(2, 5) != 3 {
		t.Fail()
	}
}

func TestSpan(t *testing.T) {
	if Span(3, -4, -2, 1) != 7 || Span(-1, -2) != 2 || Span(-1) != 1 {
		t.Fail()
	}
}
