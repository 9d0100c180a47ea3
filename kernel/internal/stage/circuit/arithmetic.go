package circuit

// A number is a list of bits, lowest first.
type number []signal

// A field is a number whose bits are consecutive input variables.
type field struct {
	first signal
	width int
}

func newField(b *builder, width int) field { return field{b.inputs(width), width} }

func (f field) bits() number {
	bits := make(number, f.width)
	for i := range bits {
		bits[i] = f.first + signal(i)
	}
	return bits
}

func constant(value, width int) number {
	bits := make(number, width)
	for i := range bits {
		if bits[i] = never; value>>i&1 == 1 {
			bits[i] = always
		}
	}
	return bits
}

func equals(b *builder, f field, value int) signal {
	same := always
	for i := range f.width {
		bit := f.first + signal(i)
		if value>>i&1 == 0 {
			bit = -bit
		}
		same = b.and(same, bit)
	}
	return same
}

// less compares from the lowest bit up: a bit decides if it differs, and else the lower ones do.
func less(b *builder, x, y number) signal {
	lower := never
	for i := range x {
		if lower != never {
			lower = b.and(b.or(-x[i], y[i]), lower)
		}
		lower = b.or(b.and(-x[i], y[i]), lower)
	}
	return lower
}

func assertEqual(b *builder, x, y signal) {
	b.assert(b.or(-x, y))
	b.assert(b.or(x, -y))
}
