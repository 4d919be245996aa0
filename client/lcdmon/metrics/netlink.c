/* SPDX-License-Identifier: MIT */
#include "netlink.h"

#include <errno.h>
#include <linux/rtnetlink.h>
#include <stdalign.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tool.h"

/* The kernel fits the parts of a dump to a reader that has this much room. */
#define ANSWER_SIZE 8192
#define QUESTION_SIZE 128

/* In one piece, since a sendmsg() of several parts hangs under a big-endian qemu-user. */
static int send_question(int socket, const struct question *question)
{
	char message[QUESTION_SIZE] = { 0 };
	struct nlmsghdr head = {
		.nlmsg_len = NLMSG_SPACE(question->header.size),
		.nlmsg_type = question->type,
		.nlmsg_flags = NLM_F_REQUEST | (question->is_dump ? NLM_F_DUMP : NLM_F_ACK),
	};

	memcpy(message + NLMSG_HDRLEN, question->header.bytes, question->header.size);
	for (size_t i = 0; i < ARRAY_SIZE(question->attributes) && question->attributes[i].type;
	     i++) {
		struct span value = question->attributes[i].value;
		struct nlattr attribute = { NLA_HDRLEN + value.size, question->attributes[i].type };

		memcpy(message + head.nlmsg_len, &attribute, sizeof(attribute));
		memcpy(message + head.nlmsg_len + NLA_HDRLEN, value.bytes, value.size);
		head.nlmsg_len += NLA_ALIGN(attribute.nla_len);
	}
	memcpy(message, &head, sizeof(head));
	return send(socket, message, head.nlmsg_len, MSG_NOSIGNAL) < 0 ? -errno : 0;
}

static int converse(int socket, const struct question *question, netlink_handler handler,
		    void *data)
{
	alignas(struct nlmsghdr) char answers[ANSWER_SIZE];
	size_t start = NLMSG_LENGTH(question->header.size);
	int result = send_question(socket, question);

	while (result == 0) {
		ssize_t left = recv(socket, answers, sizeof(answers), 0);

		if (left <= 0) {
			return left < 0 ? -errno : -EPROTO;
		}
		for (struct nlmsghdr *answer = (struct nlmsghdr *)answers; NLMSG_OK(answer, left);
		     answer = NLMSG_NEXT(answer, left)) {
			/* Both start with 0 or a negative errno. */
			if (answer->nlmsg_type == NLMSG_DONE || answer->nlmsg_type == NLMSG_ERROR) {
				return *(const int *)NLMSG_DATA(answer);
			}
			if (answer->nlmsg_len >= start) {
				handler(NLMSG_DATA(answer),
					(struct span){ (char *)answer + start,
						       answer->nlmsg_len - start },
					data);
			}
		}
	}
	return result;
}

int netlink_ask(const struct question *question, netlink_handler handler, void *data)
{
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, question->protocol);

	if (fd < 0) {
		return -errno;
	}
	int result = converse(fd, question, handler, data);

	close(fd);
	return result;
}

struct span netlink_find(struct span attributes, uint16_t type)
{
	ssize_t left = (ssize_t)attributes.size;

	for (struct rtattr *each = (void *)attributes.bytes; RTA_OK(each, left);
	     each = RTA_NEXT(each, left)) {
		if ((each->rta_type & NLA_TYPE_MASK) == type) {
			return (struct span){ RTA_DATA(each), RTA_PAYLOAD(each) };
		}
	}
	return (struct span){ 0 };
}

bool netlink_get(struct span attributes, uint16_t type, void *value, size_t size)
{
	struct span found = netlink_find(attributes, type);

	if (!found.bytes || found.size != size) {
		return false;
	}
	memcpy(value, found.bytes, size);
	return true;
}
