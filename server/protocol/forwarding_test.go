package protocol

import (
	"bufio"
	"net"
	"reflect"
	"strings"
	"testing"

	"github.com/google/uuid"

	"bastion/entity/player"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
)

func TestAHandshakeIsNotTakenForAProxyHeader(t *testing.T) {
	for first, want := range map[string]Opening{"PROXY": ProxyHeader, "\r\n\r\n": ProxyHeader, "P\x00": Framed, "\r\x00": Framed} {
		near, far := net.Pipe()
		c := NewConn(t.Context(), near, nil)
		c.buffered = bufio.NewReader(strings.NewReader(first))
		if got, err := c.Sniff(linger); got != want || err != nil {
			t.Errorf("%q: got %v, %v", first, got, err)
		}
		_, _ = near.Close(), far.Close()
	}
}

func TestForwardingIsReadOnlyWhereAllowed(t *testing.T) {
	v, host := NewVersion(gamedata.World()), strings.Repeat("x", 2000)
	var handshake wire.Writer
	handshake.Raw([]byte{0, 1})
	handshake.String(host)
	handshake.Raw([]byte{0, 0, 2})
	for _, c := range []struct {
		state State
		data  []byte
		want  Message
	}{
		{Handshake, handshake.Bytes(), Intention{protocol: 1, Host: host, Next: Login}},
		{Login, []byte{2, loginQueryID, 1, 7}, LoginAnswer{true, []byte{7}}},
	} {
		if got, err := v.decode(c.state, c.data, true); err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %.40v, %v", c.state, got, err)
		}
		if _, err := v.Decode(c.state, c.data); err == nil {
			t.Errorf("%s: read without a proxy", c.state)
		}
	}
	_, err := v.decode(Login, []byte{2, loginQueryID + 1, 0}, true)
	wantFault(t, err, "was not made")
}

func TestAnAliasChangesOnlyItsOwnCopy(t *testing.T) {
	a, other := alias{uuid.New(), uuid.New()}, uuid.New()
	packets := func(own uuid.UUID) []Packet {
		profile := player.Profile{UUID: own}
		return []Packet{
			LoginFinished{Profile: profile}, TabRemove{other, own}, TabRemove{other},
			TabUpdate{Entries: []TabEntry{{Profile: player.Profile{UUID: other}}, {Profile: profile}}},
		}
	}
	for i, p := range packets(a.account) {
		if got := a.apply(p); !reflect.DeepEqual(got, packets(a.told)[i]) || !reflect.DeepEqual(p, packets(a.account)[i]) {
			t.Errorf("%+v became %+v", p, got)
		}
	}
}
