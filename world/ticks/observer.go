package ticks

import (
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// observer is the scheduler as a world.Observer.
type observer struct{ *Scheduler }

func (o observer) ChunkShown(pos geom.ChunkPos) {
	if o.d.Open(pos) {
		o.load(pos)
	}
}

func (o observer) ChunkHiding(pos geom.ChunkPos) {
	delete(o.random.restless, pos)
	for i := range int32(9) {
		if r := o.random.restless[pos.Add(geom.ChunkPos{X: i%3 - 1, Z: i/3 - 1})]; r != nil {
			r.surrounded = false
		}
	}
	if q := o.queues[pos]; q != nil {
		o.save(q)
		o.scheduled -= len(q.ticks)
		q.ticks, q.marked = nil, 0
		delete(o.queues, pos)
	}
}

func (o observer) BlockReplaced(pos geom.Pos, _, now registry.State, _ nbt.Compound) {
	o.spent += changeCost
	o.alert(pos, now)
	for _, f := range geom.Faces() {
		o.alert(pos.Side(f), o.d.Block(pos.Side(f)))
	}
	if r := o.random.restless[pos.Chunk()]; r != nil {
		r.set((pos.Y-o.d.Kind().MinY)>>4, chunk.Index(pos.X, pos.Y, pos.Z), o.isRestless(now))
	}
}

func (o observer) Saving() {
	for _, q := range o.queues {
		o.save(q)
	}
}

// Hush keeps changes from setting off any reaction, until its result is called.
func (s *Scheduler) Hush() (resume func()) {
	s.hushed = true
	return func() { s.hushed = false }
}

// alert marks a block for a reaction, if it has one.
func (s *Scheduler) alert(pos geom.Pos, state registry.State) {
	if !s.hushed && (state.HasFluid() || s.of(state.Block()).Changed != nil) && s.d.Editable(pos) {
		q := s.queueOf(pos.Chunk())
		q.mark(pos, s.d.Kind().MinY)
		s.wake(q)
	}
}
