package gate

import (
	"net/netip"
	"runtime/debug"
	"slices"
	"time"

	"bastion/security/auth"
	"bastion/security/premium"
	"bastion/server/client"
	"bastion/server/config"
	"bastion/server/protocol"
)

// replyLife is how long a Screen repeats a reply. The server list is out of date by that much.
const replyLife = time.Second

// Step is what becomes of a connection that a Screen has looked at.
type Step uint8

// The steps.
const (
	// Wait for more bytes.
	Wait Step = iota
	// Close the connection.
	Close
	// Enter the gate, which reads the same bytes again.
	Enter
)

// Screen is the gate's first answers for use in a flood: the server list, and the refusals that take no
// waiting. It lets nobody in. One goroutine at a time may use it.
type Screen struct {
	gate *Gate

	// All that follows is made afresh after replyLife.
	made      time.Time
	cfg       *config.Config
	versionOf func(protocol.Intention) int
	// statuses has frames by versionOf the asker.
	statuses map[int][]byte
	// refusals has frames by their message, none of which holds anything that a client sent.
	refusals     map[string][]byte
	wrongVersion error
}

// Screen returns a new screen.
func (g *Gate) Screen() *Screen { return &Screen{gate: g} }

// Judge looks at all that a connection has sent so far. The reply, which may be empty, is written before the step is
// taken, and must not be changed. replied says that an earlier call has given one.
func (s *Screen) Judge(from netip.Addr, sent []byte, replied bool) (reply []byte, next Step) {
	defer func() {
		if failure := recover(); failure != nil {
			s.gate.env.Strangers.Error("dropped", "address", from, "cause", failure, "stack", string(debug.Stack()))
			reply, next = nil, Close
		}
	}()
	s.refresh()
	if s.cfg.Proxy.Mode != config.ProxyNone { // Only the gate knows whose connection it is.
		return nil, Enter
	}
	glance, err := s.gate.env.Versions.World().Glance(sent)
	login := glance.Intention.Next == protocol.Login
	switch {
	case login && s.versionOf(glance.Intention) < 0:
		s.gate.joins.refuse(ruleVersion)
		return s.refusal(s.wrongVersion), Close
	case err != nil:
		return nil, Close
	case !login:
		return s.answerList(glance, replied)
	}
	hello, named := glance.Last.(protocol.Hello)
	if !named {
		return nil, Wait
	}
	if cause := s.refuses(from, hello); cause != nil {
		return s.refusal(cause), Close
	}
	return nil, Enter
}

func (s *Screen) refresh() {
	now, cfg := s.gate.env.Now(), s.gate.env.Config()
	if cfg != s.cfg || now.Sub(s.made).Abs() >= replyLife {
		*s = Screen{
			gate: s.gate, made: now, cfg: cfg, versionOf: cfg.Server.Accepted().Matcher(),
			statuses: map[int][]byte{}, refusals: map[string][]byte{}, wrongVersion: wrongVersion(cfg),
		}
	}
}

func (s *Screen) answerList(glance protocol.Glance, replied bool) (reply []byte, next Step) {
	if glance.Asked && !replied {
		reply = s.status(glance.Intention)
	}
	ping, pinged := glance.Last.(protocol.Ping)
	if !pinged {
		return reply, Wait
	}
	pong, _ := s.gate.env.Versions.World().StatusFrame(ping) // Any number can be encoded.
	return slices.Concat(reply, pong), Close
}

func (s *Screen) status(asker protocol.Intention) []byte {
	key := s.versionOf(asker)
	frame, ok := s.statuses[key]
	if !ok {
		v := visit{Gate: s.gate, cfg: s.cfg}
		var err error
		if frame, err = s.gate.env.Versions.World().StatusFrame(v.status(asker)); err != nil {
			s.gate.env.Strangers.Error("cannot answer the server list", "cause", err)
		}
		s.statuses[key] = frame
	}
	return frame
}

func (s *Screen) refusal(cause error) []byte {
	message := cause.Error()
	frame, ok := s.refusals[message]
	if !ok {
		frame, _ = s.gate.env.Versions.World().RefusalFrame(cause, s.cfg.Languages().For()) // Without one, the client is only hung up on.
		s.refusals[message] = frame
	}
	return frame
}

// refuses says why the gate would turn a join away at once, and counts that, or returns nil if the gate has to decide.
func (s *Screen) refuses(from netip.Addr, hello protocol.Hello) error {
	env := &s.gate.env
	if !auth.ValidName(hello.Name) {
		s.gate.joins.refuse(ruleName)
		return invalidName()
	}
	if env.Fleet != nil { // A store across the network would hold up every other connection.
		return nil
	}
	identity, err := env.Premium.Claimed(premium.Claim{Name: hello.Name, UUID: hello.UUID, Address: from})
	if err != nil {
		return nil //nolint:nilerr // the gate meets the same fault, and reports it
	}
	v := visit{Gate: s.gate, cfg: s.cfg, client: &client.Client{Identity: identity}}
	if err := v.checkRoom(); err != nil {
		s.gate.joins.refuse(v.rule)
		return err
	}
	arrival, err := v.arrival(from)
	if err != nil {
		return nil //nolint:nilerr // likewise
	}
	if refusal := env.Guard.Screen(arrival); refusal != nil {
		s.gate.joins.refuse(ruleOf(refusal))
		return protocol.Kick(refusal.Message)
	}
	return nil
}
