package formats

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// significantDigits is how many digits of a cost count. It is more than [MaxCost] has, and
// few enough to drop the dust of floating-point sums, as in 56.163000000000004.
const significantDigits = 12

// maxDecimals bounds [Objective.Decimals] on both sides.
const maxDecimals = 30

// SetCosts sets the cost of each vertex, or of each arc, from positive numbers that may have
// decimals. It scales them by the least power of ten that makes all of them whole, and
// records that in o.Decimals. What is [Kept] stays so.
//
// If round is set, each cost is first rounded to that many decimals, or for -1 to tens,
// and so on. A cost that would become 0 becomes one unit.
//
// The warnings tell of that, and of costs that are all 1. Each is meant to follow a file's name.
func (o *Objective) SetCosts(costs []float64, round *int) (warnings []string, err error) {
	if o.Costs != nil && len(o.Costs) != len(costs) {
		return nil, fmt.Errorf("there are %d costs for %d items", len(costs), len(o.Costs))
	}
	if round != nil && (*round < -maxDecimals || *round > maxDecimals) {
		return nil, fmt.Errorf("--round takes from %d to %d digits", -maxDecimals, maxDecimals)
	}
	exact, decimals, raised, largest := make([]decimal, len(costs)), 0, 0, 0.0
	if round != nil {
		decimals = min(*round, 0)
	}
	for i, cost := range costs {
		if o.Costs != nil && o.Costs[i] == Kept {
			continue
		}
		if !(cost > 0) || math.IsInf(cost, 0) {
			return nil, fmt.Errorf("the cost %v is not a number above 0", cost)
		}
		if exact[i] = decimalOf(cost); round != nil {
			if exact[i] = exact[i].rounded(*round); exact[i].digits == 0 {
				exact[i], raised = decimal{1, *round}, raised+1
			}
		}
		decimals, largest = max(decimals, exact[i].decimals), max(largest, cost)
	}
	units := make([]int64, len(costs))
	for i, cost := range exact {
		scaled := float64(cost.digits) * math.Pow10(decimals-cost.decimals) // exact, unless it is too large
		switch {
		case cost.digits == 0:
			units[i] = Kept
		case scaled > MaxCost || decimals > maxDecimals:
			return nil, fmt.Errorf("the costs go up to %v and need %d decimals, but a certificate holds whole numbers up to %d; "+
				"--round DIGITS rounds them, and --round %d is fine enough to fit", largest, max(decimals, 0), MaxCost,
				min(int(math.Floor(math.Log10(MaxCost/largest))), maxDecimals))
		default:
			units[i] = int64(scaled)
		}
	}
	o.Costs, o.Decimals = units, decimals
	if raised > 0 {
		warnings = append(warnings, fmt.Sprintf("has costs that would round to 0, and become %s instead: %d in all", o.Amount(1), raised))
	}
	if !slices.ContainsFunc(costs, func(cost float64) bool { return cost != 1 }) {
		warnings = append(warnings, "gives no cost other than 1")
	}
	return warnings, nil
}

// A decimal is digits / 10^decimals, where digits does not end in 0.
type decimal struct {
	digits   int64
	decimals int
}

func decimalOf(x float64) decimal {
	if x <= MaxCost && x == math.Trunc(x) {
		return decimal{int64(x), 0}.trimmed()
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', significantDigits-1, 64), "e")
	digits, _ := strconv.ParseInt(strings.Replace(mantissa, ".", "", 1), 10, 64)
	power, _ := strconv.Atoi(exponent)
	return decimal{digits, significantDigits - 1 - power}.trimmed()
}

func (d decimal) trimmed() decimal {
	for d.digits != 0 && d.digits%10 == 0 {
		d.digits, d.decimals = d.digits/10, d.decimals-1
	}
	return d
}

// rounded rounds a half up.
func (d decimal) rounded(decimals int) decimal {
	if d.decimals <= decimals {
		return d
	}
	unit := int64(math.Pow10(min(d.decimals-decimals, significantDigits+1)))
	return decimal{(d.digits + unit/2) / unit, decimals}.trimmed()
}

// unit returns what a cost of 1 in o.Costs is to the user.
func (o Objective) unit() *big.Rat {
	unit, _ := new(big.Rat).SetString("1e" + strconv.Itoa(-max(min(o.Decimals, maxDecimals), -maxDecimals)))
	return unit
}

// Amount spells a cost, a bound or a budget in the user's unit: 25 is "2.5" if o.Decimals is 1.
func (o Objective) Amount(units int64) string {
	if o.Decimals == 0 {
		return strconv.FormatInt(units, 10)
	}
	amount := new(big.Rat).Mul(big.NewRat(units, 1), o.unit())
	decimals, _ := amount.FloatPrec()
	return amount.FloatString(decimals)
}

// Units turns a budget in the user's unit, such as "2.5", into the unit of o.Costs.
// It rounds down, which admits the same solutions.
func (o Objective) Units(amount string) (int64, error) {
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(amount, "-"), ".")
	if !text.IsDigits([]byte(whole + fraction)) {
		return 0, text.Unexpected([]byte(amount), "a budget, such as 12 or 2.5")
	}
	value, _ := new(big.Rat).SetString(amount)
	value.Quo(value, o.unit())
	units := new(big.Int).Div(value.Num(), value.Denom())
	if units.CmpAbs(big.NewInt(text.MaxNumber)) > 0 {
		return 0, fmt.Errorf("the budget %s has more than 18 digits, with the %d decimals of the costs", text.Excerpt([]byte(amount)), max(o.Decimals, 0))
	}
	return units.Int64(), nil
}
