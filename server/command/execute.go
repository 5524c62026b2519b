package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"bastion/entity"
	"bastion/entity/player"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/text"
)

const (
	// maxForks bounds how many times one line runs its command.
	maxForks = 1024
	// forksAtOnce is how many of those may run before the tick gets a turn.
	forksAtOnce = 8
	// netherScale is how many blocks elsewhere one block of the Nether stands for.
	netherScale = 8
)

// stance is all that /execute can change about a call. The sender stays the
// same, and with them the rights, the name, and who can be seen.
type stance struct {
	self entity.Entity // whom @s means; nil for the console
	at   geom.Location
	// via is the line up to the command, such as "/execute as Ann run ".
	via string
}

func executeCommands() []*command {
	word, targets, more := syntax.Word, arg.Entities("targets"), syntax.Again("subcommand")
	return []*command{
		admin("execute", "Runs a command in another dimension or place, or on each of some entities.").
			Form(execute, word("in"), arg.Dimension("dimension"), more).
			Form(execute, word("as", "at"), targets, more).
			Form(execute, word("positioned"), arg.Point("pos"), more).
			Form(execute, word("positioned"), word("as"), targets, more).
			Form(execute, word("run"), syntax.AnyCommand("command")),
	}
}

func execute(c *call) error {
	clauses, line, err := readClauses(c)
	if fault, ok := errors.AsType[*syntax.Error](err); ok && c.d.Secret(c.line.Redacted()) {
		fault.Before, fault.After = "", "" // Only the whole line shows that a part may be a password.
	}
	if err != nil {
		return err
	}
	start := c.fork(stance{self: c.self(), at: c.origin(), via: strings.TrimSuffix(c.line.Redacted(), line)})
	forks := []*call{start}
	// A line that does not parse is run all the same, once, to be refused and logged like any other.
	if _, err := c.d.tree.Parse(c, line); err == nil {
		for _, clause := range clauses {
			if forks, err = applyClause(clause, forks); err != nil {
				return err
			}
		}
	}
	c.handedOn = true
	release := c.hold()
	c.held.forks = stepsFor(forks, line)
	release()
	return nil
}

// readClauses splits a line into its subcommands and the command that it runs. A nested /execute is unwrapped.
func readClauses(c *call) (clauses []*syntax.Line, command string, err error) {
	clause := c.line
	for range syntax.MaxRedirects {
		next, runs := clause.Value("command").(string)
		switch {
		case !runs:
			clauses, next = append(clauses, clause), fmt.Sprint(c.command.Name, " ", clause.Value("subcommand"))
		case c.d.tree.CommandOf(next) != c.command:
			return clauses, next, nil
		}
		if clause, err = c.d.tree.Parse(c, next); err != nil {
			return nil, "", err
		}
	}
	return nil, "", text.Errorf("/execute takes at most %d subcommands", syntax.MaxRedirects)
}

// fork returns a call by the same sender, which also involves the given players.
func (c *call) fork(s stance, involved ...*player.Player) *call {
	f := c.another()
	f.stance, f.involved = &s, slices.Concat(c.involved, involved)
	return f
}

func applyClause(clause *syntax.Line, forks []*call) ([]*call, error) {
	var next []*call
	for _, f := range forks {
		f.line = clause
		stances, err := f.follow()
		if err != nil {
			return nil, err
		}
		if next = append(next, stances...); len(next) > maxForks {
			return nil, refuse("command.forkLimit", "Maximum number of contexts (%s) reached", maxForks)
		}
	}
	if len(next) == 0 {
		return nil, noEntityFound(clause.Value("targets").(*arg.Selector))
	}
	return next, nil
}

// follow returns the calls that the subcommand in c.line makes of c.
func (c *call) follow() ([]*call, error) {
	s := *c.stance
	if dimension := valueOr(c, "dimension", ""); dimension != "" {
		scale := scaleOf(s.at.Dimension) / scaleOf(dimension)
		s.at.Dimension, s.at.Pos = dimension, geom.Vec3{s.at.Pos[0] * scale, s.at.Pos[1], s.at.Pos[2] * scale}
		return []*call{c.fork(s)}, nil
	}
	if pos, ok := c.line.Value("pos").(arg.Coordinates); ok {
		var err error
		s.at.Pos, err = pos.Point(s.at)
		return []*call{c.fork(s)}, err
	}
	found, err := c.selectedEntities(value[*arg.Selector](c, "targets"))
	var forks []*call
	for _, e := range found[:min(len(found), maxForks+1)] {
		switch {
		case c.line.Chose("positioned") != "":
			s.at.Pos = e.Core().Pos()
		case c.line.Chose("at") != "":
			s.at = arg.LocationOf(e)
		default:
			s.self = e
		}
		forks = append(forks, c.fork(s, playersAmong(e)...))
	}
	return forks, err
}

func scaleOf(dimension string) float64 {
	if dimension == chunk.Nether().Name {
		return netherScale
	}
	return 1
}

// stepsFor runs a line on each fork in turn. Each parses it afresh, and so by the sender's rights at that moment.
func stepsFor(forks []*call, line string) []func() {
	var steps []func()
	for i, f := range forks {
		if i > 0 && i%forksAtOnce == 0 {
			steps = append(steps, func() {
				// A trip to a worker and back lets a tick in. If none is free, the forks just go on.
				_ = f.another().offTick(func() error { return nil })
			})
		}
		steps = append(steps, func() {
			if f.selfRemains() {
				f.line = nil
				f.run(line)
			}
		})
	}
	return steps
}

// selfRemains reports whether whom @s means has neither left nor vanished since the line began.
func (c *call) selfRemains() bool {
	if p, ok := c.self().(*player.Player); ok {
		return p == c.player || slices.Contains(c.players(), p)
	}
	return c.self() == nil || c.self().Core().Realm() != nil
}

// typed returns the line that ran, given the text of its command.
func (c *call) typed(command string) string {
	if c.stance == nil {
		return command
	}
	// Padding must not push the command out of what is shown.
	return syntax.Shorten(c.stance.via, maxSpied/2) + strings.TrimPrefix(command, "/")
}
