package web

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"bastion/security/verify"
	"bastion/server/config"
)

func TestLifeOfALink(t *testing.T) {
	r := newRig(t, nil)
	link := r.link(steve)
	r.want(r.do(http.MethodHead, link, ""), 200, "")
	r.want(r.get(link+"?"+r.answer(link).Encode()), 200, "lasts another 5 minutes")
	r.want(r.do(http.MethodPost, link+"?"+r.answer(link).Encode(), ""), 403, "try again")
	r.want(r.submit(link, url.Values{"altcha": {"wrong"}}), 403, "try again")
	padded := r.answer(link)
	padded.Set("padding", strings.Repeat("a", maxFormBytes))
	r.want(r.submit(link, padded), 403, "try again")
	if r.link(steve) != link {
		t.Fatal("the link has changed")
	}

	r.solve(link)
	if err := r.Backend().Wait(t.Context(), steve); err != nil {
		t.Error(err)
	}
	r.want(r.get(link), 200, "The pass lasts 7 days")
	r.want(r.submit(link, nil), 200, "You’re verified")
	r.elapsed.Add(int64(5 * time.Minute))
	r.want(r.get(link), 404, "It has expired")
	r.want(r.submit(link, nil), 404, "It has expired")
}

func TestPagesAreSelfContainedAndGuarded(t *testing.T) {
	r := newRig(t, nil)
	link := r.link(verify.Subject{Name: `<b>"{{.}}`, Address: steve.Address})
	open := r.get(link)
	r.want(open, 200, `>&lt;b&gt;&#34;{{.}}<`)
	refused := r.submit(link, url.Values{"altcha": {"<b>"}})
	r.solve(link)
	for _, page := range []response{open, refused, r.get(link), r.get(r.url("/v/<b>")), r.get(r.url("/"))} {
		if found := regexp.MustCompile(`192\.0\.2|<b>|https?://\w| src=`).FindString(page.text); found != "" {
			t.Errorf("%s holds %q", page.Request.URL, found)
		}
		policy := page.Header.Get("Content-Security-Policy")
		if !strings.HasPrefix(policy, "default-src 'none'; base-uri 'none'; frame-ancestors 'none'") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s has the policy %s", page.Request.URL, policy)
		}
		for _, inline := range regexp.MustCompile(`(?s)<(?:style|script)[^>]*>(.*?)</(?:style|script)>`).FindAllStringSubmatch(page.text, -1) {
			if !strings.Contains(policy, HashSource(inline[1])) {
				t.Errorf("%s: the policy forbids %.40q", page.Request.URL, inline[0])
			}
		}
		for name, want := range map[string]string{"Cache-Control": "no-store", "Referrer-Policy": "strict-origin", "X-Content-Type-Options": "nosniff"} {
			if got := page.Header.Get(name); got != want {
				t.Errorf("%s has %s: %s", page.Request.URL, name, got)
			}
		}
	}
}

// failingProvider sets a provider whose stand-in answers with an error.
func failingProvider(t *testing.T, name string) func(*config.Config) {
	provider := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadGateway) }))
	t.Cleanup(provider.Close)
	return func(c *config.Config) {
		c.Verify.Provider, c.Verify.SiteKey, c.Verify.Secret, c.Verify.SiteverifyURL = name, `site"key`, secondKey, provider.URL
	}
}

func TestProviderPageAndOutage(t *testing.T) {
	for provider, class := range map[string]string{"recaptcha": "g-recaptcha", "hcaptcha": "h-captcha", "turnstile": "cf-turnstile"} {
		r := newRig(t, failingProvider(t, provider))
		link := r.link(steve)
		page := r.get(link)
		r.want(page, 200, `class="`+class+`" data-sitekey="site&#34;key"`)
		if strings.Contains(page.text, secondKey) {
			t.Errorf("%s: the page shows the secret", provider)
		}
		r.want(r.submit(link, nil), 503, "from a map instead")
		r.want(r.get(link), 503, "from a map instead")
		if err := r.Backend().Wait(t.Context(), steve); !errors.Is(err, verify.ErrUnavailable) {
			t.Errorf("%s: the wait gave %v", provider, err)
		}
	}
}

func TestPagesWorkUnderAProxysPath(t *testing.T) {
	r := newRig(t, nil)
	upstream := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: r.address})
	upstream.Transport = r.browser.Transport
	proxy := httptest.NewServer(http.StripPrefix("/minecraft", upstream))
	defer proxy.Close()
	r.reload(func(c *config.Config) { c.Web.PublicURL = proxy.URL + "/minecraft/" })
	link := r.link(steve)
	if !strings.HasPrefix(link, proxy.URL+"/minecraft/v/") {
		t.Fatal(link)
	}
	r.solve(link)
}

func TestSpanInWords(t *testing.T) {
	for span, want := range map[time.Duration]string{
		time.Millisecond: "a second", 90 * time.Second: "90 seconds", 299 * time.Second: "5 minutes", 24 * time.Hour: "24 hours",
	} {
		if got := spanInWords(span).String(); got != want {
			t.Errorf("%s: %s", span, got)
		}
	}
}
