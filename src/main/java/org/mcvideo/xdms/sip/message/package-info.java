/** SIP requests and answers as values, and the bodies that they carry. */
@NullMarked
package org.mcvideo.xdms.sip.message;

import org.jspecify.annotations.NullMarked;
