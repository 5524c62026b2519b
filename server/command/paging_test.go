package command

import (
	"fmt"
	"strings"
	"testing"

	"bastion/security/moderation"
)

func TestLongAnswersComeInPages(t *testing.T) {
	r := newRig(t)
	mod := r.staff("Mod", "bastion.moderator")
	var imported moderation.Import
	for i := range 60 {
		imported.Players = append(imported.Players, moderation.ImportedPlayer{Name: fmt.Sprintf("Bot%02d", i), FirstJoin: r.Now(), LastJoin: r.Now()})
	}
	_, err := r.Moderation.Import(imported, "Mod")
	r.must(err)

	r.d.Run(mod.p, "pgrep bot 100")
	r.settle()
	equal(t, "lines", len(mod.heard), playerPageRows+2)
	equal(t, "click on a row", mod.heard[1].Suggest, "/ban_record Bot00")
	footer := mod.heard[playerPageRows+1]
	equal(t, "footer", footer.String(), "Page 1 of 7 [next: /page 2]")
	equal(t, "click on the footer", footer.Children[1].Suggest, "/page 2")

	holds(t, r.console("pgrep bot 100"), "Page 1 of 2 [next: /page 2]")
	holds(t, r.console("page"), "Bot59")

	mod.expect("status Bot00", "Now: default")
	mod.expect("page", "bot:\nBot09")
	mod.expect("page 7", "Page 7 of 7 [back: /page 6]")
	mod.expect("page", "expected a number from 1 to 7")
	r.join("Ann").expect("page 1", "no pages")
	r.console("perm user Mod set bastion.moderator.pgrep false")
	mod.expect("page 1", "no pages")
}

func TestListingsAreBounded(t *testing.T) {
	r, p, l := newRig(t), &pager{}, newListing("Rows")
	l.add("", "a\nb§c\u202e%s", strings.Repeat("x", 2*maxRowLength))
	for range maxRows {
		l.add("", "row")
	}
	equal(t, "rows", len(l.rows), maxRows)
	equal(t, "start of a row", l.rows[0].text.String()[:7], "a b c x")
	equal(t, "a row is cut", len(l.rows[0].text.String()) < maxRowLength+10, true)

	for i := range maxListings + 1 {
		reader := r.join(fmt.Sprint("Reader", i))
		c := r.d.callBy(reader.p)
		c.command = p.command()
		p.open(c, &listing{rows: l.rows})
		holds(t, reader.take(), "a listing ends at 1000 rows")
	}
	equal(t, "listings", len(p.listings), maxListings)
	equal(t, "oldest", p.listings[0].reader, "Reader1")
}
