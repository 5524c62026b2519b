package load

import (
	"fmt"
	"math"
	"net/netip"
)

const (
	// groupSpacing is further than any view distance.
	groupSpacing = 1000
	// groupWidth is the side of the square in which a group's homes lie.
	groupWidth = 8
	maxSide    = 1_000_000
)

// Layout says where players have their homes.
type Layout struct {
	Players int
	// Groups is 1 for one crowd, more for groups that are out of each other's sight, and 0 for an even spread.
	Groups int
	// Side is the width of the square around 0, 0 that an even spread covers.
	Side int
}

func (l Layout) check() error {
	switch {
	case l.Players < 1 || l.Players > MaxPlayers:
		return fmt.Errorf("there must be from 1 to %d players", MaxPlayers)
	case l.Groups < 0 || l.Groups > l.Players:
		return fmt.Errorf("%d players cannot make %d groups", l.Players, l.Groups)
	case l.Groups == 0 && (l.Side < 1 || l.Side > maxSide):
		return fmt.Errorf("the side of a spread must be from 1 to %d", maxSide)
	}
	return nil
}

// Place returns the column of player n's home.
func (l Layout) Place(n int) (x, z int) {
	if l.Groups == 0 {
		columns := squareSide(l.Players)
		rows := (l.Players + columns - 1) / columns
		return (2*(n%columns)+1)*l.Side/(2*columns) - l.Side/2, (2*(n/columns)+1)*l.Side/(2*rows) - l.Side/2
	}
	group, member, columns := n%l.Groups, n/l.Groups, squareSide(l.Groups)
	return group%columns*groupSpacing + member%groupWidth, group/columns*groupSpacing + member/groupWidth%groupWidth
}

func squareSide(cells int) int { return int(math.Ceil(math.Sqrt(float64(cells)))) }

// PlayerName returns the name of player n.
func PlayerName(n int) string { return fmt.Sprint("Walker_", n) }

// playerAddress gives each player a source of its own, as the server's limits by address expect.
func playerAddress(n int) netip.Addr {
	return netip.AddrFrom4([4]byte{127, 32, byte(n / 250), byte(1 + n%250)})
}
