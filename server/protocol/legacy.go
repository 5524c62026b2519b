package protocol

import (
	"context"
	"encoding/binary"
	"fmt"
	"strings"
	"time"
	"unicode/utf16"
)

// Opening is the way that a client begins.
type Opening uint8

// Clients before 1.7 have no frames, and are known by their first bytes.
const (
	Framed      Opening = iota
	LegacyPing          // 1.4 to 1.6, and many monitoring scripts
	AncientPing         // before 1.4
	LegacyLogin
	// ProxyHeader begins the PROXY protocol. The client's own opening follows it.
	ProxyHeader
)

// legacyPatience is how long a legacy ping's further bytes are waited for. It has no length.
const legacyPatience = 250 * time.Millisecond

// Sniff waits for the client's first bytes and says what they begin. The
// client has the given time for them and the handshake together.
func (c *Conn) Sniff(allowed time.Duration) (Opening, error) {
	c.Enter(Handshake, allowed)
	stop := context.AfterFunc(c.ctx, c.interrupt)
	defer stop()
	first, err := c.buffered.Peek(1)
	switch {
	case err != nil:
		c.End(ioCause(err, "during handshake"))
		return Framed, c.Err()
	case first[0] == 0x02: // No handshake is that short.
		return LegacyLogin, nil
	case first[0] == 'P', first[0] == '\r': // A handshake of such a length goes on with a zero.
		if first, _ = c.buffered.Peek(2); string(first) == "PR" || string(first) == "\r\n" {
			return ProxyHeader, nil
		}
		return Framed, nil
	case first[0] != 0xfe:
		return Framed, nil
	}
	c.Enter(Handshake, legacyPatience)
	first, _ = c.buffered.Peek(3)
	c.Enter(Handshake, allowed)
	switch {
	case len(first) == 1:
		return AncientPing, nil
	case len(first) == 3 && first[2] == 0: // A handshake whose length begins the same way.
		return Framed, nil
	default:
		return LegacyPing, nil
	}
}

// SendLegacyStatus answers a legacy or ancient ping.
func (c *Conn) SendLegacyStatus(opening Opening, s StatusResponse) {
	motd := []rune(strings.NewReplacer("\n", " ", "\x00", "", "§", "").Replace(s.MOTD.String()))
	motd = motd[:min(len(motd), 100)] // Those clients read 256 characters in all.
	if opening == AncientPing {
		c.SendLegacyKick(fmt.Sprintf("%s§%d§%d", string(motd), s.Online, s.Max))
		return
	}
	const newerThanAny = 127
	c.SendLegacyKick(fmt.Sprintf("§1\x00%d\x00%s\x00%s\x00%d\x00%d",
		newerThanAny, s.Accepted, string(motd), s.Online, s.Max))
}

// SendLegacyKick shows a text to a client from before 1.7.
func (c *Conn) SendLegacyKick(message string) {
	units := utf16.Encode([]rune(message))
	packet := binary.BigEndian.AppendUint16([]byte{0xff}, uint16(len(units)))
	for _, unit := range units {
		packet = binary.BigEndian.AppendUint16(packet, unit)
	}
	c.out.mu.Lock()
	defer c.out.mu.Unlock()
	c.out.waiting.frames = append(c.out.waiting.frames, packet...)
	c.queued(len(packet), nil)
}
