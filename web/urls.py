"""Every route."""

from django.urls import include, path

urlpatterns = [
    path("", include("pivotlab.web.student.urls")),
    path("teach/", include("pivotlab.web.instructor.urls")),
    path("lti/", include("pivotlab.web.lti.urls")),
]
