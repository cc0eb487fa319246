//lint:file-ignore ST1001 avo programs read as assembly only with dot imports.

package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// classes is kernel.Classes.
const classes = 32

func threshold(t target) {
	reduced, j := t.reducedAhead(halfRate), zero()
	minima := t.copies(t.inf(), classes/t.lanes())
	round := func() {
		for k, least := range minima {
			t.lower(least, reduced(j, k))
		}
	}
	loop(j, length("cost"), classes, round)
	remainder(j, length("cost"), classes, round)
	stored := Mem{Base: GP64()}
	LEAQ(AllocLocal(classes*t.size()), stored.Base)
	for k, least := range minima {
		VMOVUPS(least, stored.Offset(k*t.lanes()*t.size()))
	}
	overall := t.copy(minima[0])
	t.result(0, t.fold(merge(append([]vector{overall}, minima[1:]...), t.lower), t.lower))
	// The ranked value is the greatest minimum with fewer than rank below it.
	best, rank, one := t.minusInf(), t.ints().argument("rank"), t.constant(1)
	group := min(len(minima), 4)
	for ; len(minima) > 0; minima = minima[group:] {
		below, i, n := t.copies(t.constant(0), group), zero(), GP64()
		MOVQ(U32(classes), n)
		loop(i, n, 1, func() {
			other := t.apply(choose(t.long, VPBROADCASTQ, VPBROADCASTD), stored.Idx(i, uint8(t.size())))
			for k, count := range below {
				if m := t.less(other, minima[k]); t.wide {
					choose(t.long, VPADDQ, VPADDD)(one, count, m, count)
				} else {
					choose(t.long, VPSUBQ, VPSUBD)(m, count, count)
				}
			}
		})
		for k, count := range below {
			t.raise(best, t.where(t.ints().less(count, rank), minima[k], best))
		}
	}
	t.result(1, t.fold(best, t.raise))
}

func leastReduced(t target) {
	reduced, best := t.reducedAhead(fullRate), t.copies(t.inf(), unroll)
	t.sweep(length("cost"), each(func(j reg.Register, k int) { t.lower(best[k], reduced(j, k)) }))
	t.result(0, t.fold(merge(best, t.lower), t.lower))
}
