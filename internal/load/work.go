package load

import (
	"strings"

	"bastion/server/protocol/wire"
	"bastion/world/geom"
)

const (
	hotbarSlots = 9
	// jobTicks is how long a job may take.
	jobTicks = 100
	// retryTicks pass before a player who found no spot looks again.
	retryTicks = 10
	// chatsToJobs is how many times rarer a line of chat is than a job.
	chatsToJobs = 4
	// firstSilence is in ticks. Only a bot types sooner after joining.
	firstSilence = 80
)

// The steps of a job, in which a player puts down a block of dirt and digs it up again.
type step int

const (
	resting step = iota
	halting
	aimingToPlace
	placing
	aimingToDig
	digging
	breaking
)

// The actions of player_action.
const (
	startDigging = iota
	abortDigging
	finishDigging
)

type work struct {
	step step
	// wait counts the ticks to the next job, and age those of this one.
	wait, age int
	// The block goes two steps from the feet, towards facing.
	feet, block geom.Pos
	facing      geom.Face
	progress    float32
	slot        int
	// sequence numbers the player's changes, and acknowledged is the last that the server has answered.
	sequence, acknowledged int32
}

func (j *work) rest() { j.step = resting }

// around returns a number of ticks that is the pace on average.
func (w *walker) around(times int) int {
	mean := times * int(w.swarm.cast.Pace/tickLength)
	return mean/2 + w.route.random.IntN(mean+1)
}

// labour does this tick's part of a job, and reports whether the player stands still for it.
func (w *walker) labour() bool {
	j, body := &w.work, w.body
	if j.step == resting {
		if j.wait--; j.wait > 0 || !body.OnGround || !w.findSpot() {
			return false
		}
		j.step, j.age, j.wait = halting, 0, w.around(1)
	}
	// The game guesses a change's outcome, and the server counts on that. This player waits for it instead.
	if (j.step == placing || j.step == breaking) && j.acknowledged < j.sequence {
		return true
	}
	if j.age++; j.age > jobTicks || !body.OnGround || j.step > halting && !w.inReach() {
		w.giveUp()
		return false
	}
	there := w.ground.at(j.block)
	switch j.step {
	case halting:
		if level(body.Velocity).Len() < 0.01 {
			w.begin()
		}
	case aimingToPlace:
		if !w.canBuild() {
			w.giveUp()
		} else if w.aim(j.block.Centre().Sub(geom.Vec3{0, 0.5, 0})) {
			w.place()
		}
	case placing:
		if there.Solid() {
			w.counts.placed++
			j.step = aimingToDig
		}
	case aimingToDig, digging:
		if !there.Solid() {
			w.giveUp()
		} else if w.aim(j.block.Centre().Add(geom.Vec3{0, 0.5, 0})) {
			w.dig(there.Block().Hardness())
		}
	case breaking:
		if !there.Solid() {
			w.counts.dug++
			w.route.goal = j.block.Add(j.facing.Offset()).Centre() // The way there picks up the drop.
			j.rest()
		}
	}
	return true
}

func (w *walker) acknowledge(r *wire.Reader, _ []byte) error {
	w.work.acknowledged = r.VarInt()
	return nil
}

func (w *walker) aim(at geom.Vec3) bool {
	return turn(w.body, geom.LookingAlong(at.Sub(w.body.Eyes())))
}

// inReach reports whether the player is still in place, with nothing in the way.
func (w *walker) inReach() bool {
	j := &w.work
	between := j.feet.Side(j.facing)
	for _, pos := range []geom.Pos{j.feet, between, between.Side(geom.Up), j.block.Side(geom.Up)} {
		if state := w.ground.at(pos); len(state.Collision()) > 0 || state.HasFluid() {
			return false
		}
	}
	return w.body.Pos.Block() == j.feet
}

func (w *walker) canBuild() bool {
	return w.ground.at(w.work.block).IsAir() && w.ground.at(w.work.block.Side(geom.Down)).Sturdy(geom.Up)
}

// findSpot looks for level, bare ground on each side in turn. If there is none, the player walks on a little.
func (w *walker) findSpot() bool {
	j := &w.work
	j.feet, j.facing = w.body.Pos.Block(), w.body.Rotation.Facing()
	for range 4 {
		j.block = j.feet.Side(j.facing).Side(j.facing)
		if w.inReach() && w.canBuild() {
			return true
		}
		j.facing = j.facing.Clockwise()
	}
	j.step, j.wait = resting, retryTicks
	return false
}

// begin looks again, as the player has slid on since it chose to stop.
func (w *walker) begin() {
	if j := &w.work; w.findSpot() {
		j.step, j.slot = aimingToPlace, (j.slot+1)%hotbarSlots
		w.body.Send("set_carried_item", func(out *wire.Writer) { out.Int16(int16(j.slot)) })
	}
}

func (w *walker) place() {
	j := &w.work
	j.step = placing
	j.sequence++
	w.body.Send("use_item_on", func(out *wire.Writer) {
		out.VarInt(0) // The main hand.
		out.Pos(j.block.Side(geom.Down))
		out.VarInt(int32(geom.Up))
		for _, cursor := range []float32{0.5, 1, 0.5} {
			out.Float32(cursor)
		}
		out.Bool(false) // Not from inside the block.
		out.Bool(false) // Not on the world border.
		out.VarInt(j.sequence)
	})
	w.swing()
}

// dig takes as long as a bare hand does, on a block that needs no tool.
func (w *walker) dig(hardness float32) {
	j := &w.work
	if j.step == aimingToDig {
		j.step, j.progress = digging, 0
		w.sendAction(startDigging)
	} else if j.progress += 1 / hardness / 30; j.progress >= 1 {
		j.step = breaking
		w.sendAction(finishDigging)
	}
	w.swing()
}

func (w *walker) giveUp() {
	if w.work.step == digging {
		w.sendAction(abortDigging)
	}
	w.work.rest()
}

func (w *walker) sendAction(action int32) {
	j := &w.work
	var sequence int32
	if action != abortDigging {
		j.sequence++
		sequence = j.sequence
	}
	w.body.Send("player_action", func(out *wire.Writer) {
		out.VarInt(action)
		out.Pos(j.block)
		out.Byte(byte(geom.Up))
		out.VarInt(sequence)
	})
}

func (w *walker) swing() { w.body.Send("swing", func(out *wire.Writer) { out.VarInt(0) }) }

// chatter says something now and then, unlike what anybody else has said.
func (w *walker) chatter() {
	if w.chatWait--; w.chatWait > 0 {
		return
	}
	w.chatWait = w.around(chatsToJobs)
	words := make([]string, 3+w.route.random.IntN(5))
	for i := range words {
		words[i] = randomLetters(2 + w.route.random.IntN(6))
	}
	w.collect()
	w.chat(strings.Join(words, " "))
	w.counts.chats++
}
