package handlers

import (
	"errors"

	"github.com/a-h/templ"

	"asiento/internal/auth"
	"asiento/internal/calc/trace"
	"asiento/internal/db"
	"asiento/internal/form"
	"asiento/views"
)

func (a *App) invitationRoutes() []route {
	return []route{
		post(ws+"/members", admins, a.invite),
		post(ws+"/invitations/:invitation/revoke", admins, a.revokeInvitation),
		joinLink.route(),
		get(joinLink.page(), anyoneKnown, a.showInvitation),
		post(joinLink.page(), anyoneKnown, a.join),
		post(joinLink.page()+"/mail", anyoneKnown, a.mailInvitationAgain),
	}
}

func (a *App) invite(r *request) error {
	f := r.form()
	email, role := f.Email("email"), form.OneOf(f, "role", auth.Roles()...)
	if f.Refused() {
		return a.showMembers(r, f, nil)
	}
	link, err := a.DB.Invite(r.ctx(), r.Actor, email, role)
	switch {
	case errors.Is(err, db.ErrAlreadyMember):
		f.Note(trace.Refuse("email", "already_member"))
	case errors.Is(err, db.ErrAlreadyInvited):
		f.Note(trace.Refuse("email", "already_invited"))
	case err != nil:
		return err
	default:
		r.keepSecret()
		return a.showMembers(r, form.New(nil), &views.Link{URL: a.absolute(r, joinLink.path(link.Token)), For: email, Mailed: link.Mailed, HeldBack: link.HeldBack})
	}
	return a.showMembers(r, f, nil)
}

func (a *App) revokeInvitation(r *request) error {
	if err := a.DB.RevokeInvitation(r.ctx(), r.Actor, r.Param("invitation")); err != nil {
		return err
	}
	return r.done(r.page().URL("members"), "invitation_revoked")
}

func (a *App) joinPage(r *request, i *db.Invitation, f *form.Form) templ.Component {
	return views.Join(r.page(), &views.Joining{Invitation: i, Admits: a.DB.Admits(i, &r.Actor), Mails: a.DB.QueuesMail()}, f)
}

func (a *App) mailInvitationAgain(r *request) error {
	f, token := r.form(), joinLink.token(r)
	invitation, err := a.DB.Invitation(r.ctx(), token)
	if err != nil {
		return deadLink(err)
	}
	joinLink.keep(r, token)
	if !a.DB.QueuesMail() || invitation.Proof != auth.Unproven {
		return r.redirect(joinLink.page())
	}
	mailed, err := a.DB.MailInvitationAgain(r.ctx(), &invitation)
	if err != nil {
		return deadLink(err)
	}
	if !mailed {
		f.Note(trace.Refuse("invitation_link", "mail_limit"))
		return r.refuse(a.joinPage(r, &invitation, f))
	}
	return r.done(joinLink.page(), "link_mailed")
}

func (a *App) showInvitation(r *request) error {
	token := joinLink.token(r)
	invitation, err := a.DB.Invitation(r.ctx(), token)
	if err != nil {
		return deadLink(err)
	}
	return r.show(a.joinPage(r, &invitation, form.New(nil).Set("token", string(token))))
}

func (a *App) join(r *request) error {
	token := joinLink.token(r)
	invitation, err := a.DB.Invitation(r.ctx(), token)
	switch {
	case err != nil:
		return deadLink(err)
	case r.Actor.ID == "" && a.signOnRequired():
		return errMustLink
	case r.Actor.ID == "":
		return a.joinAsNew(r, token, &invitation)
	case r.Actor.Email != invitation.Email:
		return r.refuse(a.joinPage(r, &invitation, r.form()))
	}
	if _, err := a.DB.Join(r.ctx(), token, r.Actor.User); err != nil {
		return deadLink(err)
	}
	joinLink.forget(r)
	return r.done(views.WorkspaceURL(invitation.WorkspaceID), "joined")
}

func (a *App) joinAsNew(r *request, token auth.Token, invitation *db.Invitation) error {
	f := r.form()
	user := db.NewUser{Email: invitation.Email, Name: f.Name("name")}
	f.Note(auth.CheckPassword("password", f.Get("password")))
	if f.Refused() {
		return r.refuse(a.joinPage(r, invitation, f))
	}
	var err error
	if user.PasswordHash, err = auth.HashPassword(f.Get("password")); err != nil {
		return err
	}
	member, err := a.DB.JoinAsNew(r.ctx(), token, user)
	if errors.Is(err, db.ErrEmailTaken) {
		f.Note(trace.Refuse("password", "has_account"))
		return r.refuse(a.joinPage(r, invitation, f))
	}
	if err != nil {
		return deadLink(err)
	}
	joinLink.forget(r)
	home := views.WithQuery(views.WorkspaceURL(member.WorkspaceID), "done", "joined")
	return a.startLogin(r, db.Credentials{User: member.User, PasswordHash: user.PasswordHash}, home)
}
