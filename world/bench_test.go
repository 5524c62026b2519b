package world

import (
	"slices"
	"testing"
	"time"

	"bastion/internal/sharedtest"
	"bastion/world/geom"
	"bastion/world/nbt"
)

// BenchmarkFill fills and clears 32768 blocks by turns. An op lasts until the
// light has settled; the other figures are the tick's own share of it.
func BenchmarkFill(b *testing.B) {
	for name, size := range map[string]geom.Pos{"cube": at(32, 32, 32), "roof": at(256, 1, 128)} {
		b.Run(name, func(b *testing.B) {
			r := inMemory(b, newStore())
			r.SetViewer(noViewer{})
			r.load(square(-2, 17)...)
			var setting, ticking time.Duration
			for i := 0; b.Loop(); i++ {
				start := time.Now()
				r.fill(size, 64, [2]string{"stone", "air"}[i%2])
				setting += time.Since(start)
				for {
					start = time.Now()
					r.Tick()
					ticking += time.Since(start)
					if r.workers.running == 0 {
						break
					}
					<-r.Ready()
				}
			}
			b.ReportMetric(setting.Seconds()*1000/float64(b.N), "ms-setting/op")
			b.ReportMetric(ticking.Seconds()*1000/float64(b.N), "ms-ticking/op")
		})
	}
}

// BenchmarkCheckpoint reports what the tick spends on beginning and on finishing a checkpoint of 10,000 changed chunks.
func BenchmarkCheckpoint(b *testing.B) {
	r := inMemory(b, newStore())
	r.SetViewer(noViewer{})
	chunks := square(0, 99)
	r.load(chunks...)
	var begun, finished []time.Duration
	for i := 0; b.Loop(); i++ {
		for _, pos := range chunks {
			r.d.SetExtra(pos, "round", nbt.Int(i))
		}
		r.Save(nil)
		start := time.Now()
		r.startCheckpoint()
		begun = append(begun, time.Since(start))
		result := <-r.saver.inFlight.result
		start = time.Now()
		r.finishCheckpoint(result)
		finished = append(finished, time.Since(start))
	}
	for unit, times := range map[string][]time.Duration{"median-ms-beginning": begun, "median-ms-finishing": finished} {
		slices.Sort(times)
		b.ReportMetric(times[len(times)/2].Seconds()*1000, unit)
	}
}

// BenchmarkLoadRealChunks reads and lights 81 chunks, and reads the 40 round them.
func BenchmarkLoadRealChunks(b *testing.B) {
	r := onDisk(b, Config{Dir: sharedtest.Copy(b, "worlds/26.1-upgraded")})
	for b.Loop() {
		r.load(square(1, 9)...)
		for _, pos := range square(1, 9) {
			r.d.Release(pos)
		}
		r.Tick()
	}
}

// BenchmarkOpen opens a real world that has no spawn yet.
func BenchmarkOpen(b *testing.B) {
	dir := sharedtest.Copy(b, "worlds/26.1-upgraded")
	for b.Loop() {
		w, err := Open(Config{Dir: dir})
		if err != nil {
			b.Fatal(err)
		}
		w.workers.stop() // Close would save the spawn
		if err := w.store.Close(); err != nil {
			b.Fatal(err)
		}
	}
}
