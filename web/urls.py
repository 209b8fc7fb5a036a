"""Every route."""

from django.urls import include, path

urlpatterns = [
    path("", include("pivotlab.web.student.urls")),
    path("teach/", include("pivotlab.web.instructor.urls")),
    path("lti/", include("pivotlab.web.lti.urls")),
    path("", include("pivotlab.web.server.urls")),
]

handler400 = "pivotlab.web.server.errors.bad_request"
handler403 = "pivotlab.web.server.errors.forbidden"
handler404 = "pivotlab.web.server.errors.not_found"
handler500 = "pivotlab.web.server.errors.server_error"
