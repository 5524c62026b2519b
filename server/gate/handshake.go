package gate

import (
	"time"

	"bastion/server/config"
	"bastion/server/placeholder"
	"bastion/server/protocol"
)

// How long a client has for each step before play.
const (
	handshakeTime = 10 * time.Second
	loginTime     = 10 * time.Second
	// slowStepTime is for a step in which the client has real work to do. It ends
	// before the client's own patience of 30 s, so it needs no keep-alive.
	slowStepTime = 25 * time.Second
)

// greet returns who the client claims to be, or nil if it has not come to play.
func (v *visit) greet() (*protocol.Hello, error) {
	c := v.client.Conn
	opening, err := v.open()
	switch {
	case err != nil:
		return nil, err
	case opening == protocol.LegacyLogin:
		v.joins.refuse(ruleVersion)
		c.SendLegacyKick(wrongVersion(v.cfg).Error())
		return nil, wrongVersion(v.cfg)
	case opening != protocol.Framed:
		c.SendLegacyStatus(opening, v.status(protocol.Intention{}))
		return nil, nil
	}
	c.AllowForwarding(v.cfg.Proxy.Mode == config.ProxyBungeeCord)
	intention, err := expect[protocol.Intention](c, "the handshake")
	c.AllowForwarding(false)
	if err != nil {
		return nil, err
	}
	c.Enter(intention.Next, loginTime)
	if intention.Next == protocol.Status {
		return nil, v.serveStatus(intention)
	}
	if err := v.checkRoute(intention); err != nil {
		v.joins.refuse(ruleProxy)
		return nil, err
	}
	if !v.env.Versions.Switch(c, intention, v.cfg.Server.Accepted()) {
		v.joins.refuse(ruleVersion)
		return nil, wrongVersion(v.cfg)
	}
	hello, err := expect[protocol.Hello](c, "the player's name")
	if err != nil {
		return nil, err
	}
	if v.cfg.Proxy.LogsIn() {
		forwarded, err := v.forwardedHello(hello.Name)
		if err != nil {
			v.joins.refuse(ruleProxy)
		}
		return forwarded, err
	}
	return &hello, nil
}

func wrongVersion(cfg *config.Config) error {
	return kick("This server needs Minecraft %s. Choose such a version in your launcher.", cfg.Server.Accepted())
}

// expect waits for the one message that may come next.
func expect[M protocol.Message](c *protocol.Conn, what string) (M, error) {
	message, err := c.Receive()
	m, ok := message.(M)
	if err == nil && !ok {
		err = protocol.Faultf("a packet out of order: expected %s", what)
	}
	return m, err
}

// serveStatus answers the server list: one request, one ping, or one of each.
func (v *visit) serveStatus(asker protocol.Intention) error {
	for answered := false; ; answered = true {
		message, err := v.client.Receive()
		if err != nil {
			return err
		}
		if ping, ok := message.(protocol.Ping); ok {
			v.client.Send(ping)
			return nil
		}
		if answered {
			return protocol.Faultf("a packet out of order: a second status request")
		}
		v.client.Send(v.status(asker))
	}
}

func (v *visit) status(asker protocol.Intention) protocol.StatusResponse {
	facts := placeholder.Facts{Online: v.env.Census.Online(), MaxPlayers: v.cfg.Server.MaxPlayers, World: "gate"}
	return protocol.StatusResponse{
		MOTD:     facts.Format(v.cfg.Server.MOTD),
		Online:   facts.Online,
		Max:      facts.MaxPlayers,
		Sample:   v.env.Census.Sample(),
		Favicon:  v.cfg.Favicon(),
		Accepted: v.cfg.Server.Accepted(),
		Asker:    asker,
	}
}
