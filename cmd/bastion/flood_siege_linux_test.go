package main

import (
	"fmt"
	"net/http"
	"net/netip"
	"path"
	"strings"
	"sync"
	"testing"
	"time"

	"bastion/internal/load"
	"bastion/security/antibot/reputation"
	"bastion/security/antibot/reputation/reputationtest"
	"bastion/security/premium/mojangtest"
)

// memberPrefix starts the name of every registered player, and of no bot but an impostor.
const memberPrefix = "member_"

// siege is a server with registered players, and with every outside service switched on and stood in for.
type siege struct {
	*process
	dir     string
	members []load.Player
	before  map[string]bool // the store's records

	mojang *mojangtest.Server
	vpn    *reputationtest.Provider
	dns    *reputationtest.DNS

	mu        sync.Mutex
	addresses int                 // handed out to players
	entered   map[netip.Addr]bool // where players have entered the world from
	entries   int
	askedFor  map[string]int // Mojang's requests, by name
}

func newSiege(tb testing.TB, binary string, members int, settings ...string) *siege {
	s := &siege{
		dir: tb.TempDir(), entered: map[netip.Addr]bool{}, askedFor: map[string]int{},
		mojang: mojangtest.Start(tb), vpn: reputationtest.NewProvider(tb), dns: reputationtest.NewDNS(tb),
	}
	s.mojang.Break(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.askedFor[path.Base(r.URL.Path)]++
		w.WriteHeader(http.StatusNotFound)
	})
	settings = append(settings,
		"auth.shared-addresses=[]",
		fmt.Sprintf("premium.lookup-url=%q", s.mojang.LookupURL), fmt.Sprintf("premium.session-url=%q", s.mojang.SessionURL))
	s.register(tb, binary, members, settings)
	s.before = storedRecords(tb, s.dir)
	s.process = startProcess(tb, binary, s.dir, append(settings,
		"antibot.vpn-detection.enabled=true", fmt.Sprintf("antibot.vpn-detection.api-url=%q", s.vpn.ProxycheckURL),
		fmt.Sprintf("antibot.vpn-detection.api-key=%q", reputationtest.Key),
		"antibot.dnsbl.enabled=true", fmt.Sprintf("antibot.dnsbl.resolver=%q", s.dns.Address))...)
	return s
}

// register has the members sign up while only suspects get the CAPTCHA. That also shows that the bots' code passes
// the gravity check, can register, and knows the world when it sees it.
func (s *siege) register(tb testing.TB, binary string, members int, settings []string) {
	open := startProcess(tb, binary, s.dir, append(settings, "antibot.captcha.enabled=false", "premium.enabled=false")...)
	for i := range members {
		member := load.Player{Name: fmt.Sprint(memberPrefix, i), Password: "flowering-shrub", From: s.newAddress()}
		if stage, err := open.Join(tb.Context(), member); stage != load.InWorld {
			tb.Fatalf("%s was only %v: %v\n%s", member.Name, stage, err, strings.Join(open.stop(), "\n"))
		}
		s.members = append(s.members, member)
	}
	open.stop()
}

func (s *siege) newAddress() netip.Addr {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.addresses++
	return netip.AddrFrom4([4]byte{127, 1, byte(s.addresses / 250), byte(1 + s.addresses%250)})
}

func (s *siege) away(p load.Player) load.Player {
	p.From = s.newAddress()
	return p
}

func (s *siege) join(p load.Player) (load.Stage, time.Duration, error) {
	began := time.Now()
	stage, err := s.Join(s.tb.Context(), p)
	took := time.Since(began)
	if stage == load.InWorld {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.entered[p.From] = true
		s.entries++
	}
	return stage, took, err
}

// logIn returns the time from dialling to the world's first chunk.
func (s *siege) logIn(p load.Player) time.Duration {
	stage, took, err := s.join(p)
	if stage != load.InWorld || err != nil {
		s.tb.Errorf("%s from %v was only %v after %v: %v", p.Name, p.From, stage, took, err)
	}
	return took
}

// lift stops the server, checks that the bots left no trace, and returns the log.
func (s *siege) lift(report load.Report) []string {
	tb, log := s.tb, s.stop()
	if n := report.Count(load.InWorld); n > 0 {
		tb.Errorf("%d bots reached the world", n)
	}
	if n := report.Count(load.Unconnected); n > 0 {
		tb.Errorf("%d bots could not connect", n)
	}
	if report.Count(load.AskedCaptcha) == 0 {
		tb.Errorf("no bot got as far as the CAPTCHA: %v", report.Reached)
	}
	if joined := strings.Count(strings.Join(log, "\n"), " joined name="); joined != s.entries {
		tb.Errorf("the log has %d joins, and players made %d", joined, s.entries)
	}
	for record := range storedRecords(tb, s.dir) {
		if !s.before[record] && (strings.Contains(record, load.BotNetwork) || !s.playersExplain(record)) {
			tb.Errorf("the store gained %q", record)
		}
	}
	s.checkRequests()
	return log
}

// playersExplain reports whether a record is a player's own. The login history
// knows players by number, so there it goes by the addresses that they got in from.
func (s *siege) playersExplain(record string) bool {
	const history, networkTotals = "moderation ", "moderation u"
	if strings.Contains(record, memberPrefix) || strings.HasPrefix(record, networkTotals) {
		return true
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for from := range s.entered {
		holds := strings.Contains(record, `"`+from.String()+`"`) || strings.Contains(record, string(from.AsSlice()))
		if holds && strings.HasPrefix(record, history) {
			return true
		}
	}
	return false
}

// checkRequests holds the stand-ins to what the players alone account for.
func (s *siege) checkRequests() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for name, n := range s.askedFor {
		if !strings.HasPrefix(name, memberPrefix) || n > 1 {
			s.tb.Errorf("Mojang was asked about %s %d times", name, n)
		}
	}
	if len(s.askedFor) == 0 {
		s.tb.Error("Mojang was not asked even about the players")
	}
	const selfTests = 2
	if got, want := s.vpn.Requests(), len(s.entered); got != want {
		s.tb.Errorf("%d VPN look-ups, of which players explain %d", got, want)
	}
	if got, want := s.dns.Requests(), (len(s.entered)+selfTests)*len(reputation.DefaultZones()); got != want {
		s.tb.Errorf("%d DNS queries, of which players explain %d", got, want)
	}
}
