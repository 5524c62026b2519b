package command

import (
	"strings"

	"bastion/server/staff"
	"bastion/world/text"
)

// maxRemoteOutput bounds the bytes of one reply.
const maxRemoteOutput = 1 << 20

// remoteLine is one line that came by RCON. It has the console's rights but for
// the sight of vanished players, since what it reads tends to end up on websites.
// A line from the web has the rights of its account instead.
type remoteLine struct {
	account *staff.Account
	// failure is why the command did nothing, if so.
	failure error
	// backlog is the line's own, so that neither it nor the console waits for the other.
	backlog backlog
	output  []string
	size    int
	done    func(output string) // nil once it has been called
}

// RunRemote runs a line for RCON. It calls done once, on the tick, when the
// command has said all that it will, which may be after a wait for the store.
func (d *Dispatcher) RunRemote(line string, done func(output string)) {
	c := d.callBy(nil)
	c.remote = &remoteLine{done: done}
	c.runRemote(line)
}

// account is whom a line from the web acts as, or nil.
func (c *call) account() *staff.Account {
	if c.remote == nil {
		return nil
	}
	return c.remote.account
}

func (c *call) byRCON() bool { return c.remote != nil && c.remote.account == nil }

// byOwner reports whether no account is behind the line.
func (c *call) byOwner() bool { return c.atConsole() || c.byRCON() }

func (c *call) runRemote(line string) {
	if c.d.running.Err() == nil {
		c.run(line)
	}
	if !c.remote.backlog.busy {
		c.remote.finish()
	}
}

// replyRemotely adds to the reply, or logs what comes too late for it.
func (c *call) replyRemotely(line text.Component) {
	c.onTick(func() {
		if c.remote.done == nil {
			c.Log.Info(line.String())
			return
		}
		c.remote.add(line.String())
	})
}

func (r *remoteLine) add(line string) {
	if r.size > maxRemoteOutput {
		return
	}
	if r.size += len(line) + 1; r.size > maxRemoteOutput {
		line = "[cut]"
	}
	r.output = append(r.output, line)
}

func (r *remoteLine) finish() {
	if done := r.done; done != nil {
		r.done = nil
		done(strings.Join(r.output, "\n"))
	}
}
