package gamedata

import "testing"

func BenchmarkLoad(b *testing.B) {
	for _, r := range Releases() {
		b.Run(r.Name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				r.Load()
			}
		})
	}
}
