package gate

import (
	"errors"
	"io"

	"bastion/security/premium"
	"bastion/server/config"
	"bastion/server/protocol"
	"bastion/server/proxy"
)

// open waits for the game's first bytes, which may follow a PROXY header.
func (v *visit) open() (protocol.Opening, error) {
	c := v.client
	opening, err := c.Sniff(handshakeTime)
	if err != nil {
		return opening, err
	}
	due := v.cfg.Proxy.Mode == config.ProxyHAProxy && v.fromProxy
	switch sent := opening == protocol.ProxyHeader; {
	case !sent && !due:
		return opening, nil
	case !sent:
		return opening, protocol.Faultf("the proxy sent no PROXY header (proxy.mode)")
	case v.cfg.Proxy.Mode != config.ProxyHAProxy:
		return opening, protocol.Faultf("a PROXY header, which this server is not set to take (proxy.mode)")
	case !v.fromProxy:
		return opening, protocol.Faultf("a PROXY header from a peer that is not listed (proxy.trusted)")
	}
	if err := c.ReadPreamble(v.readHeader); err != nil {
		return opening, err
	}
	if opening, err = c.Sniff(handshakeTime); opening == protocol.ProxyHeader {
		err = protocol.Faultf("a second PROXY header, which only the player can have written (proxy.trusted)")
	}
	return opening, err
}

func (v *visit) readHeader(r io.Reader) error {
	address, err := proxy.ReadHeader(r)
	if err != nil || !address.IsValid() {
		return err
	}
	return v.forward(proxy.Player{Address: address})
}

// forward makes the connection the player's, for every rule from here on.
func (v *visit) forward(player proxy.Player) error {
	v.forwarded = &player
	v.client.SetAddress(player.Address)
	v.step("proxy", "forwarded by "+v.cfg.Proxy.Mode)
	return v.place.Move(player.Address, v.cfg.Server)
}

// checkRoute refuses a login that has gone round the proxy, and reads what BungeeCord put in the handshake.
func (v *visit) checkRoute(intention protocol.Intention) error {
	switch settings := v.cfg.Proxy; {
	case settings.Mode != config.ProxyNone && !v.fromProxy:
		return protocol.Faultf("this server takes players only through its proxy (proxy.trusted)")
	case settings.Mode == config.ProxyHAProxy && v.forwarded == nil:
		return protocol.Faultf("the PROXY header names no player, so it is good only for a health check (proxy.mode)")
	case settings.Mode == config.ProxyBungeeCord:
		player, err := proxy.BungeeCord(intention.Host, settings.Secret)
		if err != nil {
			return err
		}
		return v.forward(player)
	}
	return nil
}

// forwardedHello returns the claim of a player whom the proxy has logged in.
// It has a UUID only if that may be taken for Mojang's word.
func (v *visit) forwardedHello(name string) (*protocol.Hello, error) {
	if v.cfg.Proxy.Mode == config.ProxyVelocity {
		if err := v.askVelocity(); err != nil {
			return nil, err
		}
		name = v.forwarded.Name
	}
	hello := &protocol.Hello{Name: name}
	if v.cfg.Proxy.OnlineMode && premium.IsPaidUUID(v.forwarded.UUID) {
		hello.UUID = v.forwarded.UUID
	}
	return hello, nil
}

func (v *visit) askVelocity() error {
	c := v.client.Conn
	c.AllowForwarding(true)
	defer c.AllowForwarding(false)
	c.Send(proxy.VelocityQuery())
	answer, err := expect[protocol.LoginAnswer](c, "the forwarded player (proxy.mode)")
	if err != nil {
		return err
	}
	player, err := proxy.Velocity(answer, v.cfg.Proxy.Secret)
	if err != nil {
		return err
	}
	return v.forward(player)
}

// takeProxysWord stands in for secure: a proxy hangs up on a server that asks for encryption.
func (v *visit) takeProxysWord() error {
	identity, err := v.env.Premium.Forwarded(v.claim, v.forwarded.Properties)
	if refusal, ok := errors.AsType[*premium.Refusal](err); ok {
		v.step("proxy.online-mode", "the proxy has not vouched for the account")
		return protocol.Kick(refusal.Message)
	}
	if err != nil {
		return err
	}
	v.client.Identity = identity
	v.client.SetOwnUUID(identity.UUID, v.forwarded.UUID)
	if identity.Vouched() {
		v.step("proxy.online-mode", "the proxy has checked the account with Mojang")
		return nil
	}
	return v.judgeName()
}
