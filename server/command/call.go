package command

import (
	"slices"
	"strings"

	"bastion/entity"
	"bastion/entity/player"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/geom"
	"bastion/world/text"
)

// call is one line of one sender, as the handlers see it.
type call struct {
	*Env
	d       *Dispatcher
	player  *player.Player // nil for the console
	remote  *remoteLine    // nil unless the line came by RCON or the web, which have no player either
	command *command       // nil if the line names none
	line    *syntax.Line   // nil unless the line has parsed
	// involved is the players whom the line's arguments have found.
	involved []*player.Player
	// stance is nil unless /execute runs the line.
	stance *stance
	// handedOn says that other calls run the line, and show it to spies.
	handedOn bool

	held     *backlog
	onWorker bool
	later    []func()
}

func (d *Dispatcher) callBy(p *player.Player) *call { return &call{Env: &d.env, d: d, player: p} }

// another returns a new call by the same sender.
func (c *call) another() *call { return &call{Env: c.Env, d: c.d, player: c.player, remote: c.remote} }

// atConsole reports whether the line was typed on the server's own machine.
func (c *call) atConsole() bool { return c.player == nil && c.remote == nil }

// Can reports whether the sender holds a node. Everybody holds the empty one.
func (c *call) Can(node string) bool {
	if c.byRCON() {
		return node != vanishSeePermission
	}
	if c.atConsole() || node == "" {
		return true
	}
	if can, decided := c.overruled(node); decided {
		return can
	}
	if a := c.account(); a != nil {
		return a.Can(node)
	}
	if c.onWorker { // The roster belongs to the tick, where it has passed the line.
		return c.Permissions.Has(c.player.Name, node)
	}
	return c.Roster.May(c.player, node)
}

// players lists those in the world whom the sender may know of. Every answer
// must come from here, or it would give away who has vanished.
func (c *call) players() []*player.Player {
	return slices.DeleteFunc(slices.Clone(c.Roster.Players()), func(p *player.Player) bool { return !c.sees(p) })
}

func (c *call) sees(p *player.Player) bool {
	if c.remote != nil {
		return !c.Roster.Standing(p).Vanished || c.Can(vanishSeePermission) || p.Name == c.logName()
	}
	return c.Roster.Sees(c.player, p)
}

// PlayerNames names the players whom the sender may know of.
func (c *call) PlayerNames() []string { return namesOf(c.players()) }

func namesOf(players []*player.Player) []string {
	names := make([]string, len(players))
	for i, p := range players {
		names[i] = p.Name
	}
	return names
}

// online returns the player of that name if the sender may know of them, or nil.
func (c *call) online(name string) *player.Player { return named(c.players(), name) }

func named(players []*player.Player, name string) *player.Player {
	for _, p := range players {
		if strings.EqualFold(p.Name, name) {
			return p
		}
	}
	return nil
}

// name is what players see the sender as.
func (c *call) name() string {
	if a := c.account(); a != nil {
		return a.Name
	}
	if c.remote != nil {
		return "Rcon"
	}
	if c.player == nil {
		return "Server"
	}
	return c.player.Name
}

// logName tells the console from any player, even one named Server.
func (c *call) logName() string {
	if a := c.account(); a != nil {
		return a.Name
	}
	if c.remote != nil {
		return "(rcon)"
	}
	if c.player == nil {
		return "(console)"
	}
	return c.player.Name
}

// origin is what ~ and ^ count from. The console stands at the world spawn.
func (c *call) origin() geom.Location {
	if c.stance != nil {
		return c.stance.at
	}
	if c.player == nil {
		spawn := c.World.Spawn()
		return geom.Location{Dimension: spawn.Dimension, Pos: spawn.Pos.Block().Vec3()}
	}
	return c.player.Location()
}

// self is whom @s means, or nil. It never decides what the sender may do or see.
func (c *call) self() entity.Entity {
	switch {
	case c.stance != nil:
		return c.stance.self
	case c.player != nil:
		return c.player
	}
	return nil
}

// value returns an argument that the form always has.
func value[T any](c *call, name string) T {
	v, ok := c.line.Value(name).(T)
	if !ok {
		panic("command: the form has no such argument: " + name)
	}
	return v
}

// valueOr returns an optional argument.
func valueOr[T any](c *call, name string, otherwise T) T {
	if c.line.Value(name) == nil {
		return otherwise
	}
	return value[T](c, name)
}

var errNeedsPlayer = text.Errorf("a player is required to run this command here")

// targets returns the one or more players that an argument selects, or the
// sender if the line ended before it.
func (c *call) targets(name string) ([]*player.Player, error) {
	selector := valueOr[*arg.Selector](c, name, nil)
	switch self, isPlayer := c.self().(*player.Player); {
	case selector == nil && !isPlayer:
		return nil, errNeedsPlayer
	case selector == nil:
		c.involved = append(c.involved, self)
		return []*player.Player{self}, nil
	}
	found, err := c.selected(selector)
	if err == nil && len(found) == 0 {
		return nil, noPlayerFound()
	}
	c.involved = append(c.involved, found...)
	return found, err
}

// selected returns the players, if any, that a selector picks.
func (c *call) selected(selector *arg.Selector) ([]*player.Player, error) {
	scene, err := c.scene(selector)
	if err != nil {
		return nil, err
	}
	return selector.Select(scene), nil
}

// scene returns the players that a selector may look at, if the sender may use it.
func (c *call) scene(selector *arg.Selector) (arg.Scene, error) {
	if selector.Restricted && !c.Can(arg.SelectorPermission) {
		return arg.Scene{}, refuse("argument.entity.selector.not_allowed", "Selector not allowed")
	}
	return arg.Scene{Sender: c.self(), Origin: c.origin(), Players: c.players(), Rand: c.Rand}, nil
}

func noPlayerFound() error { return refuse("argument.entity.notfound.player", "No player was found") }

// seesAllInvolved reports whether word of this line would show viewer nobody who has vanished.
func (c *call) seesAllInvolved(viewer *player.Player) bool {
	return !slices.ContainsFunc(c.involved, func(p *player.Player) bool { return !c.Roster.Sees(viewer, p) })
}

// profiles is targets for commands that also take a name that is not online.
func (c *call) profiles(name string) ([]string, error) {
	if typed := value[*arg.Selector](c, name).Name; typed != "" && c.online(typed) == nil {
		return []string{typed}, nil
	}
	players, err := c.targets(name)
	return namesOf(players), err
}
