package handlers

import (
	"asiento/internal/auth"
	"asiento/internal/db"
	"asiento/internal/form"
	"asiento/views"
)

func (a *App) memberRoutes() []route {
	const member = ws + "/members/:member"
	return []route{
		get(ws+"/members", viewers, func(r *request) error { return a.showMembers(r, form.New(nil), nil) }),
		post(ws+"/leave", viewers, func(r *request) error { return a.removeMember(r, r.Actor.ID) }),
		get(member, admins, func(r *request) error { return a.showMember(r, form.New(nil), nil) }),
		post(member+"/role", admins, a.changeRole),
		post(member+"/remove", admins, func(r *request) error { return a.removeMember(r, r.Param("member")) }),
		post(member+"/reset", admins, a.makeResetLink),
	}
}

// showMembers draws the members page, with the link of an invitation just made if there is one.
func (a *App) showMembers(r *request, f *form.Form, link *views.Link) error {
	members, err := a.DB.Members(r.ctx(), r.Actor)
	if err != nil {
		return err
	}
	var invitations []db.Invitation
	var stuckMail int
	if r.Actor.Role == auth.Admin {
		if invitations, err = a.DB.Invitations(r.ctx(), r.Actor); err != nil {
			return err
		}
		if stuckMail, err = a.DB.CountStuckMail(r.ctx(), r.Actor); err != nil {
			return err
		}
	}
	preset(f, "name", r.Actor.WorkspaceName)
	preset(f, "role", string(auth.Designer))
	return r.showForm(f, views.Members(r.page(), members, invitations, stuckMail, f, link))
}

// showMember draws one member's page, with a reset link just made if there is one.
func (a *App) showMember(r *request, f *form.Form, link *views.Link) error {
	member, err := a.DB.Member(r.ctx(), r.Actor, r.Param("member"))
	if err != nil {
		return err
	}
	preset(f, "role", string(member.Role))
	return r.showForm(f, views.Member(r.page(), &member, f, link))
}

func (a *App) changeRole(r *request) error {
	f := r.form()
	role := form.OneOf(f, "role", auth.Roles()...)
	if f.Refused() {
		return a.showMember(r, f, nil)
	}
	if err := a.DB.ChangeRole(r.ctx(), r.Actor, r.Param("member"), role); err != nil {
		return err
	}
	return r.done(r.page().URL("members"), "role_changed")
}

func (a *App) removeMember(r *request, userID string) error {
	if err := a.DB.RemoveMember(r.ctx(), r.Actor, userID); err != nil {
		return err
	}
	if userID == r.Actor.ID {
		return r.done("/workspaces", "left")
	}
	return r.done(r.page().URL("members"), "member_removed")
}

func (a *App) makeResetLink(r *request) error {
	link, err := a.DB.StartMemberReset(r.ctx(), r.Actor, r.Param("member"))
	if err != nil {
		return err
	}
	r.keepSecret()
	return a.showMember(r, form.New(nil), &views.Link{URL: a.absolute(r, resetLink.path(link.Token)), Mailed: link.Mailed, HeldBack: link.HeldBack})
}
