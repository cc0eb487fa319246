//lint:file-ignore ST1001 avo programs read as assembly only with dot imports.

package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// spare is kernel.Spare.
const spare = 16

// A sieve writes indices to the argument found. It covers whole vectors of cost
// only, and stops once fewer than spare places are left.
type sieve struct {
	found          array
	j, count, room reg.Register
	full           LabelRef
}

func newSieve() sieve {
	s := sieve{arrayOf("found", 4), zero(), zero(), length("found"), newLabel("full")}
	SUBQ(U8(spare), s.room)
	return s
}

func (s sieve) stopIfFull() {
	CMPQ(s.count, s.room)
	JG(s.full)
}

// finish returns how many places were filled.
func (s sieve) finish() {
	place(s.full)
	Store(s.count, ReturnIndex(0))
}

func within(t target) {
	reduced, limit, s := t.reducedAhead(halfRate), t.argument("limit"), newSieve()
	load := func(k int) vector { return reduced(s.j, k) }
	switch {
	case t.wide:
		s.compress(t, load, limit)
	case t.float:
		s.extract(t, false, func(k int) mask { return t.apply(VCMPPD, atMost, limit, load(k)) })
	default:
		s.extract(t, true, func(k int) mask { return t.less(limit, load(k)) })
	}
	s.finish()
}

func unlike(t target) {
	cost, fetch := arrayOf("cost", t.size()), t.fetcher(fullRate)
	usual, s := t.argument("usual"), newSieve()
	s.extract(t, true, func(k int) mask {
		fetch(s.j, k)
		return t.equal(t.copy(t.at(cost, s.j, k)), usual)
	})
	s.finish()
}

// atMost is a predicate of the comparisons.
const atMost = U8(2)

// compress takes the elements up to limit, with no branch to mispredict.
func (s sieve) compress(t target, load func(k int) vector, limit vector) {
	ints := target{wide: true}
	index, step := ints.laneNumbers(), ints.constant(spare)
	scan := func(vectors int) {
		loop(s.j, length("cost"), vectors*t.lanes(), func() {
			var hits mask
			for k := range vectors {
				m := K()
				t.by(VPCMPD, VPCMPQ, VCMPPD)(atMost, limit, load(k), m)
				if k > 0 {
					KUNPCKBW(hits, m, m)
				}
				hits = m
			}
			kept := t.vec()
			VPCOMPRESSD_Z(index, hits, kept)
			VMOVUPS(kept, t.at(s.found, s.count, 0))
			ints.increase(index, step)
			bits := t.bits(hits)
			POPCNTQ(bits, bits)
			ADDQ(bits, s.count)
			s.stopIfFull()
		})
	}
	scan(spare / t.lanes())
	if t.lanes() < spare {
		scan(1)
	}
}

// extract takes the lanes that test has on, or those that it has off if inverted.
// It gathers a word of bits at a time.
func (s sieve) extract(t target, inverted bool, test func(k int) mask) {
	for _, elements := range []int{64, t.lanes()} {
		loop(s.j, length("cost"), elements, func() {
			hits := t.word(elements/t.lanes(), test)
			if inverted && elements == 64 {
				NOTQ(hits)
			} else if inverted {
				XORQ(U32(1<<elements-1), hits)
			}
			s.write(t, hits)
		})
	}
}

// write appends the indices of the bits of hits, a few at a time whether or not
// they are there, since the number of hits cannot be predicted.
func (s sieve) write(t target, hits reg.Register) {
	const together = 3
	more, total := newLabel("more"), GP64()
	POPCNTQ(hits, total)
	ADDQ(s.count, total)
	place(more)
	for k := range together {
		at := GP64()
		TZCNTQ(hits, at)
		ADDQ(s.j, at)
		MOVL(at.As32(), t.at(s.found, s.count, 0).Offset(4*k))
		BLSRQ(hits, hits)
	}
	ADDQ(U8(together), s.count)
	CMPQ(total, s.count)
	CMOVQLT(total, s.count)
	s.stopIfFull()
	TESTQ(hits, hits)
	JNZ(more)
}
