"""The site for any WSGI server: `pivotlab.web.wsgi:application`. It applies no migration."""

from importlib import import_module

from django.core.wsgi import get_wsgi_application

from .server.environment import adopt_settings

adopt_settings()
application = get_wsgi_application()

import_module(".urls", __package__)  # now, and not in the first visitor's time
import_module(".queue", __package__).huey.storage.close()  # A server may fork after loading us.
