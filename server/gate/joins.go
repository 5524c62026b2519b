package gate

import (
	"errors"
	"sync/atomic"

	"bastion/security/antibot"
	"bastion/security/store"
	"bastion/server/protocol"
)

// rule is why a join did not get in. The set is fixed, since each is a label of a metric.
type rule uint8

const (
	ruleError rule = iota
	ruleConnectionLimit
	ruleProxy
	ruleVersion
	ruleName
	ruleBan
	ruleWhitelist
	ruleFull
	ruleJoinLimit
	ruleQueueFull
	ruleQueuePlace
	ruleQueueTimeout
	ruleAccount
	ruleMods
	ruleBotCheck
	ruleReputation
	rulePassword
	ruleProtocol
	ruleLeft
	ruleCount
)

func (r rule) String() string {
	return [ruleCount]string{
		ruleError: "error", ruleConnectionLimit: "connection-limit", ruleProxy: "proxy", ruleVersion: "version",
		ruleName: "name", ruleBan: "ban", ruleWhitelist: "whitelist", ruleFull: "max-players",
		ruleJoinLimit: antibot.RuleJoinLimit, ruleQueueFull: antibot.RuleQueueFull,
		ruleQueuePlace: antibot.RuleQueuePlace, ruleQueueTimeout: antibot.RuleQueueTimeout,
		ruleAccount: "account", ruleMods: "mods", ruleBotCheck: "bot-check", ruleReputation: "reputation",
		rulePassword: "password", ruleProtocol: "protocol", ruleLeft: "left",
	}[r]
}

func ruleOf(refusal *antibot.Refusal) rule {
	for r := ruleJoinLimit; r <= ruleQueueTimeout; r++ {
		if r.String() == refusal.Rule {
			return r
		}
	}
	return ruleError
}

// joins counts how joins have ended, at one atomic addition each.
type joins struct {
	admitted atomic.Uint64
	refused  [ruleCount]atomic.Uint64
}

func (j *joins) refuse(by rule) { j.refused[by].Add(1) }

// Joins returns how many joins the gate has let in since the start, and how many each rule has not.
func (g *Gate) Joins() (admitted uint64, refused map[string]uint64) {
	refused = make(map[string]uint64, ruleCount)
	for r := range ruleCount {
		refused[r.String()] = g.joins.refused[r].Load()
	}
	return g.joins.admitted.Load(), refused
}

// CountCrowdedOut notes a connection that the limits on connections kept from the gate.
func (g *Gate) CountCrowdedOut() { g.joins.refuse(ruleConnectionLimit) }

// under makes a step answer for the kicks during it, unless it names a more exact rule.
func (v *visit) under(r rule, step func() error) func() error {
	return func() error {
		v.rule = r
		return step()
	}
}

func (v *visit) countJoin(admitted bool) {
	var fault *protocol.FaultError
	var kicked *protocol.KickError
	switch cause := v.client.Err(); {
	case admitted:
		v.joins.admitted.Add(1)
	case errors.Is(cause, protocol.ErrHungUp):
		v.joins.refuse(ruleLeft)
	case errors.As(cause, &fault):
		v.joins.refuse(ruleProtocol)
	case errors.As(cause, &kicked) && !errors.Is(cause, store.ErrUnavailable) && !errors.Is(cause, store.ErrNotWritten):
		v.joins.refuse(v.rule)
	default:
		v.joins.refuse(ruleError)
	}
}
