package permission

import (
	"fmt"
	"testing"
	"time"
)

// A node's kept form is final, and a timespan is within its bounds and can be spelled in seconds.
func FuzzTyped(f *testing.F) {
	for _, seed := range []string{"NoCheatPlus.checks.*", "nexusprism.command.tp", "*", "-a", "a..b", "1d12h", "99y12mo", "9223372036854775807s"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		if node, err := ParseNode(typed); err == nil && len(node) <= maxNodeLength {
			if again, err := ParseNode(node); err != nil || again != node {
				t.Errorf("%q comes back as %q, %v", node, again, err)
			}
		}
		if span, err := ParseSpan(typed); err == nil {
			if again, err := ParseSpan(fmt.Sprintf("%ds", span/time.Second)); err != nil || again != span || span <= 0 || span > maxSpan {
				t.Errorf("%v comes back as %v, %v", span, again, err)
			}
		}
	})
}
