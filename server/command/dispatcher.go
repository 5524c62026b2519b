package command

import (
	"context"
	"log/slog"
	"slices"
	"sync"
	"unicode/utf16"

	"bastion/entity/player"
	"bastion/server/command/syntax"
	"bastion/server/logging"
	"bastion/server/protocol"
)

// Dispatcher parses, completes and runs commands. Its methods belong to the
// tick unless they say otherwise. A nil player is the console.
type Dispatcher struct {
	env  Env
	tree *syntax.Tree[*call]
	// throttled takes the lines that any player can cause at will.
	throttled *slog.Logger
	// waiting has an entry for each sender with a command under way.
	waiting map[*player.Player]*backlog

	running context.Context // ends with Close
	cancel  context.CancelFunc
	workers sync.WaitGroup
	jobs    int
	// editing makes a check of the sender's rights and the edit that it allows
	// one step. Only workers take it.
	editing sync.Mutex
	bans    banCache
	// locating says that a /locate is under way.
	locating bool
}

// New returns a dispatcher with every command.
func New(env Env) *Dispatcher {
	d := &Dispatcher{env: env, throttled: logging.Throttled(env.Log, env.Now), waiting: map[*player.Player]*backlog{}}
	d.running, d.cancel = context.WithCancel(context.Background())
	d.tree = syntax.NewTree(slices.Concat(
		infoCommands(), chatCommands(), teleportCommands(), playerCommands(), itemCommands(), blockCommands(),
		timeCommands(), skyCommands(), operatorCommands(env), whitelistCommands(env), permCommands(env), accountCommands(), serverCommands(),
		premiumCommands(), twoFactorCommands(), syncCommands(), webhookCommands(), botCommands(), modCommands(), anticheatCommands(),
		punishCommands(env), statusCommands(env), addressCommands(env), networkCommands(env), staffCommands(), invseeCommands(),
		executeCommands(), seedCommands(), eraseCommands(), ledgerCommands(), locateCommands(), borderCommands(),
		lifeCommands(), queryCommands(), pregenCommands(), backupCommands(), profileCommands(), summonCommands(), cleanerCommands(), bloodMoonCommands(),
		dashboardCommands(),
	))
	return d
}

// Tree returns the commands that p may use, for the client.
func (d *Dispatcher) Tree(p *player.Player) protocol.Commands { return d.tree.Packet(d.callBy(p)) }

// Suggest answers a client's request to complete a line.
func (d *Dispatcher) Suggest(p *player.Player, id int32, line string) protocol.CommandSuggestions {
	start, matches := d.tree.Complete(d.callBy(p), line)
	return protocol.CommandSuggestions{ID: id, Start: utf16Length(line[:start]), Length: utf16Length(line[start:]), Matches: matches}
}

func utf16Length(s string) int { return len(utf16.Encode([]rune(s))) }

// Complete lists what may replace line[start:] at the console.
func (d *Dispatcher) Complete(line string) (start int, matches []string) {
	return d.tree.Complete(d.callBy(nil), line)
}

// Secret reports whether a line may hold a password. Any goroutine may call it.
func (d *Dispatcher) Secret(line string) bool { return d.tree.MayHoldSecret(line) }

// Close waits for the commands under way, and runs no more. Call it after the last tick.
func (d *Dispatcher) Close() {
	d.cancel()
	d.workers.Wait()
}

// command is the declaration of one command.
type command = syntax.Command[*call]

// everyday declares a command that players hold unless it is denied to them.
func everyday(name, summary string) *command {
	return &command{Name: name, Summary: summary, Permission: "bastion.player." + name}
}

// admin declares a command that runs the game or the server.
func admin(name, summary string) *command { return granted("bastion.command.", name, summary) }

// moderator declares a command for moderators.
func moderator(name, summary string) *command { return granted("bastion.moderator.", name, summary) }

// administrator declares a moderation command that moderators do not get.
func administrator(name, summary string) *command { return granted("bastion.admin.", name, summary) }

// staffTool declares a command with which staff watch players.
func staffTool(name, summary string) *command { return granted("bastion.staff.", name, summary) }

func granted(family, name, summary string) *command {
	return &command{Name: name, Summary: summary, Permission: family + name, Restricted: true}
}
