package heap

import (
	"github.com/labench/labench/algorithms/internal/kernel"
	"github.com/labench/labench/algorithms/internal/method"
)

const arity = 4

// dAry is an implicit heap; every operation is O(log n).
type dAry[T method.Num] struct {
	keys  []Key[T]
	items []int32
	slot  []int32 // of each item, or none
}

func newDAry[T method.Num](n int) dAry[T] {
	h := dAry[T]{keys: make([]Key[T], 0, n), items: make([]int32, 0, n), slot: make([]int32, n)}
	method.Fill(h.slot, none)
	return h
}

func (h *dAry[T]) Set(item int32, key Key[T]) {
	at := int(h.slot[item])
	if at == none {
		at = len(h.keys)
		h.keys, h.items = h.keys[:at+1], h.items[:at+1]
	} else if h.keys[at].less(key) {
		at = h.sink(at)
	}
	h.rise(uint(at), item, key)
}

func (h *dAry[T]) Min() int32 {
	if len(h.items) == 0 {
		return none
	}
	return h.items[0]
}

func (h *dAry[T]) Remove(item int32) {
	at := int(h.slot[item])
	if at == none {
		return
	}
	h.slot[item] = none
	last := len(h.keys) - 1
	key, moved := h.keys[last], h.items[last]
	h.keys, h.items = h.keys[:last], h.items[:last]
	if at != last {
		h.rise(uint(h.sink(at)), moved, key)
	}
}

func (h *dAry[T]) Drain(dst []int32) []int32 {
	for _, item := range h.items {
		h.slot[item] = none
	}
	dst = append(dst, h.items...)
	h.keys, h.items = h.keys[:0], h.items[:0]
	return dst
}

// rise stores item in the slot at, or as far above it as key belongs.
func (h *dAry[T]) rise(at uint, item int32, key Key[T]) {
	keys, items, slot := h.keys, h.items, h.slot
	for at > 0 {
		parent := (at - 1) / arity
		if !key.less(keys[parent]) {
			break
		}
		keys[at], items[at] = keys[parent], items[parent]
		slot[items[at]] = int32(at)
		at = parent
	}
	keys[at], items[at], slot[item] = key, item, int32(at)
}

// sink moves the hole in the slot at down to a leaf, which it returns. The key
// that is to fill it mostly belongs near there, so this compares less than
// sinking that key would.
func (h *dAry[T]) sink(at int) int {
	keys, items, slot := h.keys, h.items, h.slot
	for first := at*arity + 1; first < len(keys); first = at*arity + 1 {
		child := first + leastOf(keys[first:])
		keys[at], items[at] = keys[child], items[child]
		slot[items[at]] = int32(at)
		at = child
	}
	return at
}

// leastOf returns the place of the least among the first arity keys. Which one
// that is cannot be predicted, so a full set plays a knockout without branches.
func leastOf[T method.Num](keys []Key[T]) int {
	if len(keys) >= arity {
		left := kernel.One(keys[1].less(keys[0]))
		right := 2 + kernel.One(keys[3].less(keys[2]))
		return left + (right-left)*kernel.One(keys[right].less(keys[left]))
	}
	least := 0
	for k := 1; k < len(keys); k++ {
		if keys[k].less(keys[least]) {
			least = k
		}
	}
	return least
}
