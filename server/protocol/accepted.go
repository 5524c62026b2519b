package protocol

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bastion/server/protocol/gamedata"
)

// AllVersions is the name that stands for every version, in ParseAccepted.
const AllVersions = "all"

// Accepted is the versions whose clients may join. The zero value is all of them.
type Accepted struct{ refused []int32 }

// ParseAccepted reads game versions, such as "26.1.2", and protocol numbers. A
// game version stands for all that share its protocol, as a handshake cannot tell them apart.
func ParseAccepted(names []string) (Accepted, error) {
	if len(names) == 0 {
		return Accepted{}, errors.New(`is empty, so nobody could join; ["all"] accepts every version`)
	}
	left := gamedata.Releases()
	for i, name := range names {
		named := func(r gamedata.Release) bool { return goesBy(r, strings.TrimSpace(name)) }
		if !slices.ContainsFunc(gamedata.Releases(), named) {
			return Accepted{}, fmt.Errorf(`item %d: %.40q is not a version that this server speaks; use "all" or any of %s`, i+1, name, versionChoices())
		}
		left = slices.DeleteFunc(left, named)
	}
	var a Accepted
	for _, release := range left {
		a.refused = append(a.refused, release.Protocol)
	}
	return a, nil
}

func goesBy(r gamedata.Release, name string) bool {
	return strings.EqualFold(name, AllVersions) || slices.Contains(r.CorePacks, name) || name == strconv.Itoa(int(r.Protocol))
}

func versionChoices() string {
	var choices []string
	for _, release := range gamedata.Releases() {
		choices = append(choices, fmt.Sprintf("%s (protocol %d)", strings.Join(release.CorePacks, ", "), release.Protocol))
	}
	return strings.Join(choices, "; ")
}

func (a Accepted) has(r gamedata.Release) bool { return !slices.Contains(a.refused, r.Protocol) }

func (a Accepted) releases() []gamedata.Release {
	return slices.DeleteFunc(gamedata.Releases(), func(r gamedata.Release) bool { return !a.has(r) })
}

func (a Accepted) find(protocol int32) (gamedata.Release, bool) {
	for _, release := range a.releases() {
		if release.Protocol == protocol {
			return release, true
		}
	}
	return gamedata.Release{}, false
}

// String names the game versions for a player: "1.21.11 to 26.3", or "26.1 to 26.1.2 or 26.3".
func (a Accepted) String() string {
	var runs, run []string
	endRun := func() {
		if len(run) > 0 {
			runs, run = append(runs, span(run)), nil
		}
	}
	for _, release := range gamedata.Releases() {
		if a.has(release) {
			run = append(run, release.CorePacks...)
		} else {
			endRun()
		}
	}
	endRun()
	return strings.Join(runs, " or ")
}

// span names a run of game versions by its ends.
func span(games []string) string {
	if len(games) == 1 {
		return games[0]
	}
	return games[0] + " to " + games[len(games)-1]
}

// Protocols lists the protocol numbers: "774, 775".
func (a Accepted) Protocols() string {
	var numbers []string
	for _, release := range a.releases() {
		numbers = append(numbers, strconv.Itoa(int(release.Protocol)))
	}
	return strings.Join(numbers, ", ")
}

// listed returns the version that the server list gives a client. One that
// gets another number than its own shows the name in red.
func (a Accepted) listed(asked int32) (name string, protocol int32) {
	if release, ok := a.find(asked); ok {
		return release.Name, asked
	}
	releases := a.releases()
	return a.String(), releases[len(releases)-1].Protocol
}
