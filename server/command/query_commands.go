package command

import (
	"encoding/binary"
	"errors"
	"strings"
	"time"

	"bastion/security/moderation"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

// The defaults of the optional arguments.
const (
	defaultCount = 20
	aWeek        = 7 * 24 * time.Hour
	aYear        = 365 * 24 * time.Hour
)

// queryCommands are those that read moderation's records, with the two that feed them.
func queryCommands() []*command {
	p := &pager{}
	name, address, network := arg.Account("player"), addressArg("address"), networkArg("network")
	number, timespan := countArg("number"), syntax.Optional(arg.Duration("timespan"))
	return []*command{
		p.command(), reportCommand(), sbanCommand(),
		everyday("first-login", "Tells when a player first joined.").Form(p.answer(firstLogin), name),
		everyday("last-login", "Tells when a player last joined.").Form(p.answer(lastLogin), name),

		moderator("reports", "Lists recent reports, or closes one.").Form(p.answer(recentReports), timespan).
			Form(closeReport, syntax.Word("close"), arg.Checked("id", parseReportID)),
		moderator("bans", "Lists recent bans of players.").Form(p.answer(recentBans), number),
		moderator("banlist", "Lists the bans that are in force.").Form(p.answer(bansInForce), syntax.Optional(syntax.Word("ips", "players"))),
		moderator("who2", "Lists who is online, with addresses, networks and statuses.").Form(p.listOnline),
		moderator("why", "Shows the rules that decided the last attempts to join.").Form(p.answer(explainAttempts), arg.AccountOrAddress("target")),

		moderator("pgrep", "Finds accounts by a pattern.").Form(p.answer(searchPlayers), patternArg("pattern"), countArg("limit")),
		moderator("cluster", "Lists the accounts that have used a player's addresses.").Form(p.answer(playerCluster), name),
		moderator("status", "Shows a player's status and its changes.").Form(p.answer(playerStatus), name, number),
		moderator("history", "Lists all that was done to a player.").Form(p.answer(playerHistory), name, number),
		moderator("inspect", "Lists a player's addresses and networks.").Form(p.answer(playerAddresses), name),
		moderator("logins", "Lists a player's latest joins.").Form(p.answer(playerLogins), name, number),
		moderator("alts", "Lists the accounts that staff have linked to a player.").Form(p.answer(playerAlts), name),
		moderator("ban_record", "Sums up a player, their neighbours and their log.").Form(p.answer(playerRecord), name),

		moderator("asn", "Names the network of a player or an address.").Form(p.answer(lookUpNetwork), arg.AccountOrAddress("target")),
		moderator("ip_inspect", "Lists the players at an address.").Form(p.answer(addressPlayers), address, timespan),
		moderator("ip_status", "Shows an address's status and its changes.").Form(p.answer(addressStatus), address, number),
		moderator("asn_inspect", "Lists the flagged players on a network.").Form(p.answer(networkPlayers), network, timespan),
		moderator("asn_status", "Shows a network's status and its changes.").Form(p.answer(networkStatus), network, number),
		moderator("asn_stats", "Counts a network's players, addresses and joins.").Form(p.answer(networkStats), network),
	}
}

// query is a call that reads records on a worker.
type query struct {
	*call
	seesVanished bool
}

// answer makes a handler that builds a listing off the tick, and shows it.
func (p *pager) answer(build func(query) (*listing, error)) func(*call) error {
	return func(c *call) error {
		q := query{call: c, seesVanished: c.Can(vanishSeePermission)}
		return c.offTick(func() error {
			l, err := build(q)
			if err != nil {
				return c.withoutStoreDetail(err)
			}
			c.onTick(func() { p.open(c, l) })
			return nil
		})
	}
}

// withoutStoreDetail keeps a fault of the store, whose text may name files or
// addresses, to the log.
func (c *call) withoutStoreDetail(err error) error {
	if _, meant := errors.AsType[moderation.InputError](err); meant || outage(err) || c.byOwner() {
		return err
	}
	c.d.throttled.Error("records out of reach", "by", c.logName(), "command", c.command.Name, "cause", err)
	return text.Errorf("the server cannot reach its records; the cause is in its log")
}

func (q query) subjectName() string { return value[string](q.call, "player") }

func (q query) count() int { return valueOr(q.call, "number", defaultCount) }

// countArg is an optional number of rows, as an int.
func countArg(name string) syntax.Step {
	const hasBothBounds = 3
	a := arg.Int(name, 1).Suggesting(func() []string { return []string{"20", "100", "1000"} })
	a.Properties = binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte{hasBothBounds}, 1), maxRows)
	a.Read = func(r *syntax.Reader) (any, error) {
		start := r.Cursor
		if n, err := r.Int(); err == nil && n >= 1 && n <= maxRows {
			return n, nil
		}
		return nil, r.Fail(start, "Expected a number from 1 to %d", maxRows)
	}
	return syntax.Optional(a)
}

// patternArg is a glob over names, as a string.
func patternArg(name string) *syntax.Argument {
	a := arg.Checked(name, func(typed string) (string, error) {
		if strings.ContainsAny(typed, "[]%") {
			return "", text.Errorf("expected a pattern whose only wildcards are * and ?, such as *troll*")
		}
		return typed, nil
	})
	a.AskServer = true
	a.Complete = func(src syntax.Source, _ string) []string { return src.PlayerNames() }
	return a
}
