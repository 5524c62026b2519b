package itemcodec

import (
	"reflect"
	"runtime"
	"weak"

	"bastion/world/item"
	"bastion/world/registry"
)

// minCached is the number of values from which a stack is slow enough to check
// that its bytes are worth keeping.
const minCached = 64

type patchKey struct {
	components weak.Pointer[byte]
	item       registry.Item // only where a stand-in's components depend on it
}

// patchBytes returns the wire form of a stack's components. A client can ask for
// its whole window with one small click, so large stacks are encoded only once.
//
// Components are never changed in place, which makes the map's address their
// key. The key is weak, and the entry goes when the last stack that shares the
// map does.
func (c *Codec) patchBytes(s item.Stack) []byte {
	address := (*byte)(reflect.ValueOf(s.Components).UnsafePointer())
	key := patchKey{components: weak.Make(address)}
	if c.StandsIn(s.Item) {
		key.item = s.Item
	}
	if cached, ok := c.patches.Load(key); ok {
		return cached.([]byte)
	}
	e := c.encodeStack(s)
	// What was left out is not counted in values, though it took time too.
	if e.values >= minCached || e.omitted != nil {
		c.patches.Store(key, e.Bytes())
		runtime.AddCleanup(address, c.patches.Delete, any(key))
	}
	return e.Bytes()
}
