package play

import (
	"testing"

	"bastion/server/play/pace"
)

func TestTheFirstChunksDoNotWaitForATick(t *testing.T) {
	r := newRig(t)
	g := r.arrive("Alice")
	for len(r.arriving) > 0 {
		<-r.env.World.Ready()
		r.env.World.Collect()
		r.SendFirstChunks()
	}
	g.listen()
	g.expect("level_chunk_with_light", pace.FirstPerTick)
	g.expect("chunk_batch_finished", 1)
}
