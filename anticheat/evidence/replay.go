package evidence

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"bastion/anticheat"
	"bastion/anticheat/blockbreak"
	"bastion/anticheat/blockplace"
	"bastion/anticheat/fight"
	"bastion/anticheat/handwork"
	"bastion/anticheat/moving"
	"bastion/anticheat/seen"
	"bastion/world/geom"
)

const (
	// maxReads bounds the blocks that one replay looks at.
	maxReads = 5_000_000
	// maxDigTicks bounds the ticks that are run for one dig.
	maxDigTicks = 1 << 16
)

// Step is a move or a deed, judged again.
type Step struct {
	Moment
	// A step has either a Move, with its Verdict, or a Deed.
	Move    *Move
	Verdict moving.Verdict
	Deed    *Deed
	// Measures describe a deed.
	Measures []Measure

	// Refused says that the step did not stand, and Violations lists what was counted against it.
	Refused    bool
	Violations []Violation
}

// Measure is one thing about a deed.
type Measure struct{ Claimed, Expected string }

// Violation is a check that failed.
type Violation struct {
	Check  anticheat.Check
	Reason string
}

// replayer is the anticheat.Host of a replay, in which no node is held.
type replayer struct {
	file     *File
	settings anticheat.Settings
	record   *anticheat.Record
	step     *Step
	reads    int

	mover moving.Judge
	state moving.State
	miner blockbreak.Miner
	// started is the start of the dig that is under way.
	started *Deed
}

func (r *replayer) Settings() *anticheat.Settings       { return &r.settings }
func (*replayer) Rights() (none anticheat.Rights)       { return none }
func (*replayer) Debug(anticheat.Check, string, ...any) {}

func (r *replayer) Flagged(flag anticheat.Flag) { r.count(flag.Check, flag.Facts.Reason) }

func (r *replayer) count(c anticheat.Check, reason string) {
	r.step.Refused, r.step.Violations = true, append(r.step.Violations, Violation{c, reason})
}

// Replay judges a file with this build's checks.
func Replay(f *File) (steps []Step, err error) {
	defer func() {
		if cause := recover(); cause != nil { // The judges trust their input, and a file can be forged.
			steps, err = nil, fmt.Errorf("the file cannot be judged: %v", cause)
		}
	}()
	for i := range f.Moves {
		steps = append(steps, Step{Moment: f.Moves[i].Moment, Move: &f.Moves[i]})
	}
	for i := range f.Deeds {
		steps = append(steps, Step{Moment: f.Deeds[i].Moment, Deed: &f.Deeds[i]})
	}
	slices.SortStableFunc(steps, func(a, b Step) int { return cmp.Compare(a.Order, b.Order) })

	r := &replayer{file: f, settings: anticheat.Defaults(), reads: maxReads}
	s := &r.settings
	s.BlockBreak.Direction.Precision, s.BlockPlace.Direction.Precision = f.BreakPrecision, f.PlacePrecision
	s.Fight.Direction.Precision, s.Fight.Reach.Distance = f.FightPrecision, f.FightDistance
	r.record = anticheat.NewRecord(r)
	moved := false
	for i := range steps {
		switch r.step = &steps[i]; {
		case r.step.Move != nil:
			r.move(r.step.Move, moved)
			moved = true
		case r.step.Deed.Kind == Hit:
			r.hit(r.step.Deed)
		default:
			r.handwork(r.step.Deed)
		}
	}
	return steps, nil
}

func (r *replayer) blocks(m Moment, behind int64) past {
	return r.file.at(m, min(behind, seen.MaxPast), &r.reads)
}

// move tries the blocks that the client was sure to have, and then the newer ones that it may have had.
func (r *replayer) move(m *Move, continues bool) {
	before := m.Before
	if continues && m.Follows {
		before = r.state
	}
	best := moving.Verdict{Miss: math.Inf(1)}
	for _, behind := range []int64{m.Behind, m.Behind - 1, 0} {
		state, o := before, m.Observation
		if v := r.mover.Tick(&state, &o, r.blocks(m.Moment, behind)); v.Miss < best.Miss {
			best, r.state = v, state
		}
		if best.Miss == 0 || len(r.file.Changes) == 0 {
			break
		}
	}
	if r.step.Verdict, r.step.Refused = best, best.Failed; best.Failed && !best.Excused {
		r.count(best.Check, best.Reason)
	}
}

// hit and handwork judge each deed alone, so that it is not refused for the penalty of another.
func (r *replayer) hit(d *Deed) {
	click := d.Aim
	click.World, click.Seen = r.blocks(d.Moment, 0), r.blocks(d.Moment, d.Behind)
	distance := math.Inf(1)
	for _, eye := range click.Eyes {
		distance = min(distance, click.Target.Distance(eye))
	}
	r.measure("hit", "", distance, click.Far, click.Looks[0])
	if !new(fight.Judge).Touch(r.record, &click, 0) {
		r.step.Refused = true
	}
	if !d.Swung && !click.Excused {
		r.count(anticheat.FightNoSwing, "no swing")
	}
}

func (r *replayer) handwork(d *Deed) {
	act := d.Hand
	scene := handwork.Scene{World: r.blocks(d.Moment, 0), Seen: r.blocks(d.Moment, d.Behind), Doubtful: d.Doubtful}
	name := scene.World.Block(act.Block).Block().ShortName()
	r.measure(fmt.Sprint(d.Kind, " at ", act.Block), name, act.Distance(scene.World), act.Range, act.Looks[1])
	var verdict handwork.Verdict
	if d.Kind == Click {
		verdict = new(blockplace.Judge).Aim(r.record, &act, scene)
	} else {
		verdict = new(blockbreak.Judge).Aim(r.record, &act, scene, d.Instant)
	}
	r.step.Refused = r.step.Refused || verdict != handwork.Allowed
	if breaks := d.Kind == FinishDig || d.Kind == StartDig && d.Instant; breaks && !r.step.Refused && !d.Swung {
		r.count(anticheat.BreakNoSwing, "no swing")
	}
	switch d.Kind {
	case StartDig:
		r.started = d
	case FinishDig:
		r.finish(d)
	case Click, Hit:
	}
}

// finish times a dig at the better of the rates at its two ends.
func (r *replayer) finish(d *Deed) {
	start := r.started
	if r.started = nil; start == nil || start.Hand.Block != d.Hand.Block {
		return
	}
	rate, rules := blockbreak.Rate{Due: max(start.Rate.Due, d.Rate.Due), Best: max(start.Rate.Best, d.Rate.Best)}, blockbreak.Library
	if d.Hand.Strict {
		rules = blockbreak.Strict
	}
	r.miner.Start(d.Hand.Block, 0)
	for range min(d.Tick-start.Tick, maxDigTicks) {
		r.miner.Tick(rate)
	}
	r.step.Measures = append(r.step.Measures, Measure{
		fmt.Sprintf("  after %d ticks", d.Tick-start.Tick+1), fmt.Sprintf("at least %.0f", math.Ceil(float64(1/rate.Due)-0.001)),
	})
	r.step.Refused = r.step.Refused || !r.miner.Done(rate, rules)
	if r.miner.Early(rate, rules) > 0 {
		r.count(anticheat.FastBreak, "finished early")
	}
	r.miner.Drop()
	for range pauseAllowance {
		r.miner.Tick(blockbreak.Rate{})
	}
}

// pauseAllowance is the rest that a replay grants between two digs, as it times each by itself.
const pauseAllowance = 6

func (r *replayer) measure(what, target string, distance, reach float64, look geom.Rotation) {
	d := r.step.Deed
	r.step.Measures = []Measure{
		{what, target},
		{fmt.Sprintf("  from %.3f", distance), fmt.Sprintf("at most %.3f", reach)},
		{"  " + looking(look), looking(geom.LookingAlong(d.target().Sub(d.eye())))},
	}
}

func looking(r geom.Rotation) string { return fmt.Sprintf("yaw %.1f pitch %.1f", r.Yaw, r.Pitch) }
