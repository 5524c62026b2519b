package command

import (
	"cmp"
	"runtime/debug"

	"bastion/entity/player"
	"bastion/world/text"
)

// How many lines may wait behind a sender's slow command. The console gets
// room for a script.
const (
	maxPlayerBacklog  = 32
	maxConsoleBacklog = 10_000
)

// maxJobs bounds the workers. Each sender has at most one, but a player who
// leaves and joins again is a new sender.
const maxJobs = 256

var (
	errBacklog = text.Errorf("too many of your commands are waiting; this one was not run")
	errBusy    = text.Errorf("the server is busy; try again in a moment")
)

// backlog is what a sender typed while an earlier command was under way.
type backlog struct {
	lines []string
	// forks is what is left of an /execute, and comes before the lines.
	forks []func()
	busy  bool // a command is under way
	gone  bool // the player has left the world
}

// Run runs a line, with or without its slash. It never waits: slow work goes
// to a worker, and the sender's later lines follow when that is done.
func (d *Dispatcher) Run(p *player.Player, line string) {
	if d.running.Err() != nil {
		return
	}
	limit := maxPlayerBacklog
	if p == nil {
		limit = maxConsoleBacklog
	}
	switch b := d.waiting[p]; {
	case b == nil:
		d.callBy(p).run(line)
	case len(b.lines) < limit:
		b.lines = append(b.lines, line)
	default:
		d.callBy(p).showError(errBacklog)
	}
}

// Forget drops the waiting commands of a player who has left the world. One
// that is under way still takes effect.
func (d *Dispatcher) Forget(p *player.Player) {
	if b := d.waiting[p]; b != nil {
		b.lines, b.forks, b.gone = nil, nil, true
		delete(d.waiting, p)
	}
}

// run parses a line only now, so that it is judged by the sender's present rights.
func (c *call) run(line string) {
	c.command = c.d.tree.CommandOf(line)
	worked := c.attempt(func() (err error) {
		if c.line, err = c.d.tree.Parse(c, line); err != nil {
			return cmp.Or(c.whyClosed(), err)
		}
		return c.line.Run()
	})
	if !c.onWorker {
		c.showSpies(worked)
	}
}

// attempt reports the failure of work, even a panic, which must not end the server.
func (c *call) attempt(work func() error) (worked bool) {
	defer func() {
		if cause := recover(); cause != nil {
			c.d.throttled.Error("command crashed", "by", c.logName(), "cause", cause, "stack", string(debug.Stack()))
			c.showError(refuse("command.failed", "An unexpected error occurred trying to execute that command"))
		}
	}()
	err := work()
	if err != nil {
		c.fail(err)
	}
	return err == nil
}

// hold keeps the sender's later lines waiting until release is called, on the tick.
func (c *call) hold() (release func()) {
	d, b := c.d, c.backlog()
	b.busy, c.held = true, b
	return func() {
		for b.busy = false; !b.busy && len(b.forks)+len(b.lines) > 0 && d.running.Err() == nil; {
			if len(b.forks) > 0 {
				fork := b.forks[0]
				b.forks = b.forks[1:]
				fork()
				continue
			}
			line := b.lines[0]
			b.lines = b.lines[1:]
			d.callBy(c.player).run(line)
		}
		switch {
		case b.busy:
		case c.remote != nil:
			c.remote.finish()
		case !b.gone:
			delete(d.waiting, c.player)
		}
	}
}

func (c *call) backlog() *backlog {
	if c.remote != nil {
		return &c.remote.backlog
	}
	if c.d.waiting[c.player] == nil {
		c.d.waiting[c.player] = &backlog{}
	}
	return c.d.waiting[c.player]
}

// offTick finishes a command on a worker. There, work may answer and log, but
// reaches players and the world only through onTick.
func (c *call) offTick(work func() error) error {
	d := c.d
	if d.jobs >= maxJobs && !c.atConsole() {
		return errBusy
	}
	d.jobs++
	release := c.hold()
	c.onWorker = true
	d.workers.Go(func() {
		worked := c.attempt(work)
		d.env.Post(func() {
			d.jobs--
			c.onWorker = false
			for _, f := range c.later {
				f()
			}
			c.showSpies(worked)
			release()
		})
	})
	return nil
}

// onTick runs f now, or when the worker is done if called from one.
func (c *call) onTick(f func()) {
	if c.onWorker {
		c.later = append(c.later, f)
		return
	}
	f()
}

// tell shows a player a line, unless they sent the command and have left since.
func (c *call) tell(p *player.Player, line text.Component) {
	c.onTick(func() {
		if p != c.player || c.held == nil || !c.held.gone {
			p.Message(line)
		}
	})
}
