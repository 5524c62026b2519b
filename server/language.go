package server

import (
	"net/netip"
	"strings"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"

	"bastion/server/client"
	"bastion/world/text"
)

const rememberedLanguages = 4096

// lastLanguages lets a refusal at login, which comes before the client tells its language, be in
// the one that the player last used. It goes by address too, so that a stranger learns nothing of them.
type lastLanguages struct {
	once  sync.Once
	codes *lru.Cache[nameAt, string]
}

type nameAt struct {
	name    string
	address netip.Addr
}

func (d *door) wording(code string) *text.Language { return d.config().Languages().For(code) }

// settleLanguage comes when a connection has ended, before its farewell.
func (d *door) settleLanguage(c *client.Client, inWorld bool) {
	if d.config().Languages() == nil {
		return
	}
	last := &d.lastLanguages
	last.once.Do(func() { last.codes, _ = lru.New[nameAt, string](rememberedLanguages) }) // Only a size below 1 fails.
	who := nameAt{strings.ToLower(c.GivenName), c.Address()}
	if inWorld {
		last.codes.Add(who, c.Language())
	} else if code, ok := last.codes.Peek(who); ok && c.Language() == "" {
		c.SetLanguage(code)
	}
}
